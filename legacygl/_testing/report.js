"use strict";

const MOST_ZOOM = 64;
const probe = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });

function readPixel(image, x, y) {
  probe.drawImage(image, x, y, 1, 1, 0, 0, 1, 1);
  return [...probe.getImageData(0, 0, 1, 1).data];
}

// One failure. Its panes share a zoom and a centre, so that they always show the same pixels.
class Viewer {
  constructor(section) {
    this.section = section;
    this.images = [...section.querySelectorAll("img")];
    this.panes = [...section.querySelectorAll(".pane")];
    this.slider = section.querySelector("input[type=range]");
    this.size = ["width", "height"].map((side) => Math.max(...this.images.map((image) => image.getAttribute(side))));
    this.fit();

    const has = (kind) => section.querySelector(`figure.${kind}`) !== null;
    section.querySelector("[value=slider]").disabled = !(has("expected") && has("actual"));
    section.querySelector("[value=difference]").disabled = !has("difference");
    for (const button of section.querySelectorAll("button")) button.onclick = () => this.press(button);
    this.slider.oninput = () => this.show();
    for (const pane of this.panes) this.listen(pane);
    new ResizeObserver(() => this.show()).observe(section);
  }

  get pane() {
    return this.panes.find((pane) => pane.clientWidth) ?? this.panes[0];
  }

  // Rounded down, or a picture that just fits could lose its last column.
  get room() {
    const box = this.pane.getBoundingClientRect();
    return [box.width, box.height].map(Math.floor);
  }

  get fittingZoom() {
    const exact = Math.min(...this.room.map((length, axis) => length / this.size[axis]));
    return exact >= 1 ? Math.min(Math.floor(exact), MOST_ZOOM) : exact;
  }

  get zoom() {
    return this.chosenZoom ?? this.fittingZoom;
  }

  // Where the picture's top left corner lies in a pane.
  get origin() {
    return this.room.map((length, axis) => Math.floor(length / 2 - this.centre[axis] * this.zoom));
  }

  fit() {
    this.chosenZoom = null;
    this.centre = this.size.map((length) => length / 2);
  }

  zoomBy(factor) {
    const zoom = Math.min(2 ** Math.round(Math.log2(this.zoom * factor)), MOST_ZOOM);
    if (zoom <= this.fittingZoom) this.fit();
    else this.chosenZoom = zoom;
  }

  moveTo(centre) {
    this.centre = centre.map((value, axis) => Math.max(0, Math.min(value, this.size[axis])));
  }

  press(button) {
    if (button.name) this.section.dataset[button.name] = button.value;
    else if (button.dataset.zoom === "fit") this.fit();
    else this.zoomBy(button.dataset.zoom === "in" ? 2 : 0.5);
    this.show();
  }

  pixelUnder(event) {
    const box = event.currentTarget.getBoundingClientRect();
    const origin = this.origin;
    return [event.clientX - box.left, event.clientY - box.top].map((at, axis) =>
      Math.floor((at - origin[axis]) / this.zoom),
    );
  }

  listen(pane) {
    let drag = null;
    pane.onpointerdown = (event) => {
      if (event.button !== 0) return;
      drag = { from: [event.clientX, event.clientY], centre: this.centre, moved: false };
      pane.setPointerCapture(event.pointerId);
    };
    pane.onpointermove = (event) => {
      if (drag) this.dragTo(event, drag);
      this.describe(...this.pixelUnder(event));
    };
    pane.onpointercancel = () => (drag = null);
    pane.onpointerup = (event) => {
      if (drag && !drag.moved) {
        this.moveTo(this.pixelUnder(event).map((value) => value + 0.5));
        this.zoomBy(event.shiftKey ? 0.25 : 4);
        this.show();
      }
      drag = null;
    };
  }

  dragTo(event, drag) {
    const travel = [event.clientX - drag.from[0], event.clientY - drag.from[1]];
    drag.moved ||= Math.hypot(...travel) > 3;
    if (!drag.moved) return;
    if (this.section.dataset.view === "slider") {
      const box = this.pane.getBoundingClientRect();
      this.slider.value = (100 * (event.clientX - box.left)) / box.width;
    } else {
      this.moveTo(drag.centre.map((value, axis) => value - travel[axis] / this.zoom));
    }
    this.show();
  }

  describe(x, y) {
    const values = ["expected", "actual"].flatMap((kind) => {
      const [colour, alpha] = this.section.querySelectorAll(`.${kind} img`);
      if (!colour || x < 0 || y < 0 || x >= colour.naturalWidth || y >= colour.naturalHeight) return [];
      return `${kind} ${[...readPixel(colour, x, y).slice(0, 3), readPixel(alpha, x, y)[0]].join(", ")}`;
    });
    this.section.querySelector(".pixel").value = values.length ? [`x ${x}, y ${y}`, ...values].join("    ") : "";
  }

  show() {
    for (const button of this.section.querySelectorAll("button[name]")) {
      button.setAttribute("aria-pressed", this.section.dataset[button.name] === button.value);
    }
    const zoom = this.zoom;
    const [left, top] = this.origin;
    for (const image of this.images) {
      const [width, height] = ["width", "height"].map((side) => image.getAttribute(side) * zoom);
      image.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
    }
    this.section.style.setProperty("--split", `${this.slider.value}%`);
    this.section.querySelector(".zoom").value = `${Math.round(zoom * 100)}%`;
  }
}

const sections = [...document.querySelectorAll("section")];
for (const section of sections) {
  if (section.querySelector("img")) new Viewer(section);
  else section.querySelector(".controls").hidden = true;
}
document.getElementById("filter").oninput = (event) => {
  const wanted = event.target.value.toLowerCase();
  for (const section of sections) {
    section.hidden = !section.querySelector("h2").textContent.toLowerCase().includes(wanted);
  }
};
