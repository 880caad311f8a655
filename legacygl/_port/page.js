"use strict";
const { steps, shared, surfaces, features } = JSON.parse(document.getElementById("data").textContent);
const $ = (id) => document.getElementById(id);
let current = -1;
let painted = -1; // the step whose picture the canvas has

// Strings become text nodes, so nothing of the program's is ever taken for markup.
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function picture(address) {
  return Object.assign(new Image(), { src: address, alt: "" });
}

async function paint(index) {
  const { surface, patch } = steps[index];
  const [width, height] = surfaces[surface].size;
  const patchesFrom = (first) =>
    steps.slice(first, index + 1).filter((step) => step.surface === surface && step.patch).map((step) => step.patch);
  await Promise.all(patchesFrom(0).map((each) => (each.ready ??= (each.decoded = picture(each.image)).decode())));
  if (index !== current) return;
  const canvas = $("picture");
  const goesOn = painted >= 0 && painted <= index && steps[painted].surface === surface;
  if (!goesOn) Object.assign(canvas, { width, height });
  for (const each of patchesFrom(goesOn ? painted + 1 : 0)) {
    canvas.getContext("2d").drawImage(each.decoded, each.left, each.top);
  }
  painted = index;
  canvas.dataset.step = index + 1;
  $("box").hidden = !(patch && $("outline").checked);
  if (patch) {
    const share = (part, whole) => `${(100 * part) / whole}%`;
    Object.assign($("box").style, {
      left: share(patch.left, width),
      top: share(patch.top, height),
      width: share(patch.decoded.width, width),
      height: share(patch.decoded.height, height),
    });
  }
  const name = surfaces[surface].isWindow ? "The window" : "A framebuffer object";
  $("caption").textContent = `${name}, ${width} × ${height}${patch ? "" : ": no change is shown for this step"}`;
}

function showDetails(step) {
  $("place").textContent = step.place;
  $("remarks").textContent = step.remarks;
  $("source").hidden = !shared[step.source].length;
  $("source").replaceChildren(
    ...shared[step.source].map(([number, text]) => {
      const line = element("span", `${String(number).padStart(4)}  ${text}`);
      line.classList.toggle("current", number === step.line);
      return line;
    }),
  );
  $("state").replaceChildren(...shared[step.state].flatMap(([name, text]) => [element("dt", name), element("dd", text)]));
  $("shading").hidden = !step.uniforms;
  $("uniforms").replaceChildren(
    ...(step.uniforms ?? []).flatMap((number) => {
      const [name, meaning, value, image] = shared[number];
      return [element("dt", name), element("dd", value, element("small", meaning), image ? picture(image) : "")];
    }),
  );
  const stages = shared[step.shaders] ?? [];
  $("shaders").replaceChildren(...stages.flatMap(([name, text]) => [element("h2", name), element("pre", text)]));
}

function show(wanted) {
  const index = Math.max(0, Math.min(wanted, steps.length - 1));
  buttons[current]?.removeAttribute("aria-current");
  buttons[index].setAttribute("aria-current", "step");
  const [item, list] = [buttons[index].getBoundingClientRect(), $("steps").parentElement];
  const { top, bottom } = list.getBoundingClientRect();
  list.scrollTop += Math.min(item.top - top, 0) + Math.max(item.bottom - bottom, 0);
  current = index;
  $("slider").value = index + 1;
  $("position").textContent = `${index + 1} of ${steps.length}`;
  $("previous").disabled = index === 0;
  $("next").disabled = index === steps.length - 1;
  showDetails(steps[index]);
  paint(index);
}

const buttons = steps.map((step, index) => {
  const button = element("button", `${index + 1}. ${step.title}`, element("small", step.place));
  button.addEventListener("click", () => show(index));
  $("steps").append(element("li", button));
  return button;
});
$("slider").max = steps.length;
$("slider").addEventListener("input", () => show($("slider").value - 1));
$("previous").addEventListener("click", () => show(current - 1));
$("next").addEventListener("click", () => show(current + 1));
$("outline").addEventListener("change", () => paint(current));
document.addEventListener("keydown", (event) => {
  const wanted = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: steps.length - 1 }[event.key];
  if (wanted === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(wanted);
});

for (const [title, replacement, calls] of features) {
  const rows = Object.entries(calls).flatMap(([name, lines]) => {
    const total = Object.values(lines).reduce((sum, count) => sum + count);
    const times = `${total.toLocaleString("en")} ${total === 1 ? "call" : "calls"}`;
    return [element("dt", name), element("dd", `${times}: ${Object.keys(lines).join(" ")}`)];
  });
  $("features").append(element("p", element("b", `${title}.`), ` Replace with ${replacement}.`), element("dl", ...rows));
}
if (!features.length) $("features").append(element("p", "None."));
show(0);
