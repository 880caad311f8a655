"""An HTTP service that answers an OBJ mesh with a PNG of it. It needs `pip install flask waitress`.

python examples/thumbnail_service.py --port 8000
curl --fail-with-body --data-binary @model.obj "http://127.0.0.1:8000/thumbnail?size=256" -o model.png
"""

import argparse
import io
import os
from concurrent.futures import ThreadPoolExecutor

import flask
import numpy as np
import waitress
from obj_reader import MeshTooLarge, ObjError, fit_unit_sphere, read_obj
from PIL import Image
from render_obj import draw_mesh
from werkzeug.exceptions import HTTPException

import legacygl

MOST_BYTES = 8 * 2**20
MOST_TRIANGLES = 100_000
# A small file can stack picture-sized triangles and keep a renderer busy for minutes. A ball's area is 13.
MOST_AREA = 1000
SIZES = range(16, 1025)

FORM = """<!doctype html><title>Thumbnails</title>
<form action="thumbnail" method="post" enctype="multipart/form-data">
<label>An OBJ file: <input type="file" name="mesh" required></label> <button>Render</button></form>"""

app = flask.Flask(__name__)
app.config["MAX_CONTENT_LENGTH"] = MOST_BYTES
# However many requests come at once, this many are drawn at a time, each on a warm context.
renderers = ThreadPoolExecutor(os.cpu_count())


@app.get("/")
def form():
    return FORM


@app.post("/thumbnail")
def thumbnail():
    size = requested_size()
    mesh = uploaded_mesh()
    [pixels] = legacygl.render_many(draw_mesh, [mesh], (size, size), renderers, samples=4)
    png = io.BytesIO()
    Image.fromarray(pixels).save(png, "PNG")
    return flask.Response(png.getvalue(), mimetype="image/png")


@app.errorhandler(HTTPException)
def explain(error):
    """As JSON, so that words quoted from an upload are never taken for HTML."""
    return {"error": error.description}, error.code


def requested_size():
    size = flask.request.args.get("size", type=int) if "size" in flask.request.args else 256
    if size not in SIZES:
        flask.abort(400, f"size must be a whole number from {SIZES[0]} to {SIZES[-1]}")
    return size


def uploaded_mesh():
    request = flask.request
    if (request.content_length or 0) > MOST_BYTES:
        flask.abort(413, f"the upload has more than {MOST_BYTES:,} bytes")
    if request.mimetype == "multipart/form-data":
        data = next((file.read() for file in request.files.values()), b"")
    else:
        data = request.get_data()
    if not data:
        flask.abort(400, "send an OBJ file as the request's body, or as a form's file")
    try:
        mesh = read_obj(data, MOST_TRIANGLES)
    except ObjError as error:
        flask.abort(413 if isinstance(error, MeshTooLarge) else 400, str(error))
    a, b, c = fit_unit_sphere(mesh.positions)[mesh.triangles.T]
    if np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2 > MOST_AREA:
        flask.abort(413, "the mesh has too many layers of faces on top of each other")
    return mesh


def main():
    parser = argparse.ArgumentParser(description="Serve thumbnails of OBJ meshes.")
    parser.add_argument("--host", default="127.0.0.1")
    parser.add_argument("--port", type=int, default=8000, help="0 picks a free one")
    options = parser.parse_args()
    # Waitress takes in a whole request first. Up to its own limit, the client still gets to read our answer.
    server = waitress.create_server(
        app, host=options.host, port=options.port, threads=8, max_request_body_size=8 * MOST_BYTES
    )
    print(f"Serving on http://{options.host}:{getattr(server, 'effective_port', options.port)}", flush=True)
    server.run()


if __name__ == "__main__":
    main()
