/* exported Stage */
"use strict";

/** The pictures on screen: zoom, pan, the wipe between two of them, and each pixel's value once there is room. */
const Stage = (() => {
  const MOST_ZOOM = 128;
  const ZOOM_WITH_VALUES = 48;
  const area = document.getElementById("stage");
  const canvas = document.getElementById("picture");
  const divider = document.getElementById("divider");
  const listeners = { point() {}, zoom() {} };

  let size = { width: 1, height: 1 };
  let pictures = []; // one, or two with a wipe; null for one that failed
  let wipe = 0.5;
  let camera = null; // the image point in the middle, and the zoom; null while the picture is fitted

  function view() {
    const zoom = Math.min(area.clientWidth / size.width, area.clientHeight / size.height);
    return camera || { x: size.width / 2, y: size.height / 2, zoom };
  }

  function toImage(left, top) {
    const { x, y, zoom } = view();
    return { x: x + (left - area.clientWidth / 2) / zoom, y: y + (top - area.clientHeight / 2) / zoom };
  }

  function under(event) {
    const box = area.getBoundingClientRect();
    return toImage(event.clientX - box.left, event.clientY - box.top);
  }

  function drawValues(context, { values }, corner, zoom) {
    const far = toImage(area.clientWidth, area.clientHeight);
    Object.assign(context, { font: "11px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
    Object.assign(context, { fillStyle: "#fff", strokeStyle: "#000b", lineWidth: 3, lineJoin: "round" });
    for (let y = Math.max(0, Math.floor(corner.y)); y < Math.min(size.height, far.y); y++) {
      for (let x = Math.max(0, Math.floor(corner.x)); x < Math.min(size.width, far.x); x++) {
        const value = Number(values[y * size.width + x].toPrecision(3));
        const label = [value, (x + 0.5 - corner.x) * zoom, (y + 0.5 - corner.y) * zoom];
        context.strokeText(...label);
        context.fillText(...label);
      }
    }
  }

  function draw() {
    const { clientWidth: width, clientHeight: height } = area;
    const { zoom } = view();
    const corner = toImage(0, 0);
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    const context = canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    context.imageSmoothingEnabled = zoom * devicePixelRatio < 1;
    const bounds = pictures.length === 2 ? [0, wipe * width, width] : [0, width];
    pictures.forEach((picture, side) => {
      if (!picture) return;
      context.save();
      context.beginPath();
      context.rect(bounds[side], 0, bounds[side + 1] - bounds[side], height);
      context.clip();
      context.drawImage(picture.canvas, -corner.x * zoom, -corner.y * zoom, size.width * zoom, size.height * zoom);
      if (zoom >= ZOOM_WITH_VALUES) drawValues(context, picture, corner, zoom);
      context.restore();
    });
    divider.hidden = pictures.length < 2;
    divider.style.left = `${100 * wipe}%`;
    listeners.zoom(zoom);
  }

  const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

  function look(x, y, zoom) {
    camera = { x: clamp(x, 0, size.width), y: clamp(y, 0, size.height), zoom };
    draw();
  }

  /** Keeps the image point `around` where it is on screen. */
  function zoomBy(factor, around = view()) {
    const { x, y, zoom } = view();
    const next = clamp(zoom * factor, 1 / 16, MOST_ZOOM);
    look(around.x + (x - around.x) * zoom / next, around.y + (y - around.y) * zoom / next, next);
  }

  function panBy(right, down) {
    const { x, y, zoom } = view();
    look(x + right / zoom, y + down / zoom, zoom);
  }

  function wipeBy(share) {
    wipe = clamp(wipe + share, 0, 1);
    draw();
  }

  function fit() {
    camera = null;
    draw();
  }

  function show(shown, { width, height }) {
    if (width !== size.width || height !== size.height) camera = null;
    size = { width, height };
    pictures = shown;
    draw();
  }

  let drag = null;
  area.addEventListener("pointerdown", event => {
    drag = { x: event.clientX, y: event.clientY, wipes: event.target === divider };
    area.setPointerCapture(event.pointerId);
  });
  area.addEventListener("lostpointercapture", () => { drag = null; });
  area.addEventListener("pointermove", event => {
    if (drag) {
      if (drag.wipes) wipeBy((event.clientX - drag.x) / area.clientWidth);
      else panBy(drag.x - event.clientX, drag.y - event.clientY);
      Object.assign(drag, { x: event.clientX, y: event.clientY });
    }
    const { x, y } = under(event);
    if (x >= 0 && y >= 0 && x < size.width && y < size.height) listeners.point({ x: Math.floor(x), y: Math.floor(y) });
  });
  area.addEventListener("wheel", event => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
    zoomBy(2 ** (-pixels / 240), under(event));
  }, { passive: false });
  area.addEventListener("dblclick", fit);
  new ResizeObserver(draw).observe(area);

  return { listeners, show, fit, zoomBy, panBy, wipeBy };
})();
