"""The example service as its own process, over HTTP on loopback."""

import http.client
import io
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import thumbnail_service
from obj_reader import read_obj
from PIL import Image
from render_obj import draw_mesh, sample_obj

import legacygl

CLIENTS, REQUESTS_EACH = 8, 12
TRIANGLE = b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"


@pytest.fixture(scope="module")
def post():
    command = [sys.executable, thumbnail_service.__file__, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as service:

        def post(body, query="", content_type="application/x-www-form-urlencoded"):
            connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
            try:
                connection.request("POST", f"/thumbnail{query}", body, {"Content-Type": content_type})
                response = connection.getresponse()
                return response.status, response.getheader("Content-Type"), response.read()
            finally:
                connection.close()

        try:
            port = int(service.stdout.readline().rpartition(":")[2])
            yield post
        finally:
            service.terminate()


def drawn_alone(mesh, size):
    with legacygl.Context((size, size), samples=4) as gl:
        draw_mesh(gl, read_obj(mesh))
        return gl.screenshot()


def picture_in(answer):
    assert answer[:2] == (200, "image/png"), answer
    return np.asarray(Image.open(io.BytesIO(answer[2])))


def test_eight_clients_each_get_their_own_pictures(post):
    cases = [(sample_obj(rings=4 + case, sides=5 + case).encode(), 48 + 16 * (case % 3)) for case in range(11)]
    cases.append((b"v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 1\nf 1 2 3", 64))
    expected = [drawn_alone(*case) for case in cases]
    assert len({picture.tobytes() for picture in expected}) == len(cases)

    def client(number):
        right = 0
        for turn in range(REQUESTS_EACH):
            case = (number + turn) % len(cases)
            if turn % 4 == 1:
                assert post(TRIANGLE + b"f 1 2 9")[0] == 400
            right += np.array_equal(picture_in(post(cases[case][0], f"?size={cases[case][1]}")), expected[case])
        return right

    with ThreadPoolExecutor(CLIENTS) as clients:
        assert list(clients.map(client, range(CLIENTS))) == [REQUESTS_EACH] * CLIENTS


def test_a_form_upload_and_a_chunked_one(post):
    form = b'--X\r\nContent-Disposition: form-data; name="mesh"; filename="a.obj"\r\n\r\n' + TRIANGLE + b"\r\n--X--\r\n"
    expected = drawn_alone(TRIANGLE, 256)
    assert np.array_equal(picture_in(post(form, content_type="multipart/form-data; boundary=X")), expected)
    assert np.array_equal(picture_in(post(iter([TRIANGLE[:9], TRIANGLE[9:]]))), expected)


@pytest.mark.parametrize(
    ("body", "query", "status", "message"),
    [
        (b"", "", 400, "send an OBJ file"),
        (TRIANGLE + b"f 1 2 9", "", 400, "line 5: there is no vertex 9"),
        (b"<b>bold</b>", "", 400, "'<b>bold</b>' is not an OBJ statement"),
        (bytes(range(1, 256)) + b"\0x", "", 400, "binary"),
        (TRIANGLE, "?size=99999", 400, "size must be"),
        (TRIANGLE, "?size=big", 400, "size must be"),
        (b"#" * (thumbnail_service.MOST_BYTES + 1), "", 413, "bytes"),
        (TRIANGLE + (b"f" + b" 1 2 3" * 1000 + b"\n") * 40, "", 413, "triangles"),
        (TRIANGLE + b"f 1 2 3\n" * 2000, "", 413, "layers"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_a_bad_request_is_refused_with_its_reason(post, body, query, status, message):
    answer = post(body, query)
    assert answer[:2] == (status, "application/json")
    assert message in json.loads(answer[2])["error"]
    assert picture_in(post(TRIANGLE, "?size=16")).shape == (16, 16, 4)
