/* global Store, Layers, Painter, Stage, Panels */
"use strict";

/** The viewer's state, and what changes it. The address holds it, so that a link leads to the same picture. */
(async () => {
  const { byId } = Panels;
  const MODES = [["single", "A"], ["wipe", "A | B wipe"], ["error", "A − B error"]];
  const FRAME_MILLISECONDS = 1000 / 24;

  const contents = await Store.contents();
  const tracks = contents.tracks.map((track, index) => ({ ...track, index, layers: Layers.of(track) }));
  let state = restored(new URLSearchParams(location.hash.slice(1)));
  let playing = false;
  let pixel = null;

  function restored(saved) {
    const track = tracks[Number(saved.get("track"))] || tracks[0];
    return settled({
      track,
      frame: Number(saved.get("frame")),
      size: saved.get("size"),
      view: Number(saved.get("view")),
      a: saved.get("a"),
      b: saved.get("b"),
      mode: saved.get("mode"),
      shade: saved.get("shade") === "true",
      bias: Number(saved.get("bias")) > 0 ? Number(saved.get("bias")) : 0.02,
    });
  }

  /** The state, with whatever its trajectory lacks replaced. */
  function settled(wanted) {
    const { frames, sizes, views, layers } = wanted.track;
    const among = (values, value, otherwise) => values.includes(value) ? value : otherwise;
    const ids = layers.map(layer => layer.id);
    return {
      ...wanted,
      frame: among(frames, wanted.frame, frames[0]),
      size: among(sizes, wanted.size, sizes[sizes.length - 1]),
      view: among([...Array(views).keys()], wanted.view, 0),
      a: among(ids, wanted.a, "shaded"),
      b: among(ids, wanted.b, "target"),
      mode: among(MODES.map(([mode]) => mode), wanted.mode, "single"),
    };
  }

  /** Runs `work` again after it ends if it was asked for meanwhile, so that a drag never queues stale frames. */
  function coalesced(work) {
    let running = null;
    let wanted = false;
    return () => {
      wanted = true;
      running = running || (async () => {
        while (wanted) {
          wanted = false;
          await work();
        }
        running = null;
      })();
      return running;
    };
  }

  const layerOf = (at, side) => at.track.layers.find(layer => layer.id === at[side]);

  const paint = coalesced(async () => {
    const at = state;
    const [a, b] = [layerOf(at, "a"), layerOf(at, "b")];
    const outcomes = await Promise.allSettled(at.mode === "error"
      ? [Painter.errors(a, b, at)]
      : (at.mode === "wipe" ? [a, b] : [a]).map(layer => Painter.picture(layer, at)));
    const pictures = outcomes.map(outcome => outcome.value);
    Stage.show(pictures, at.track);
    Panels.legend("legend-a", pictures[0]);
    Panels.legend("legend-b", pictures[1]);
    Panels.message([...new Set(outcomes.filter(each => each.reason).map(each => each.reason.message))].join(" "));
    if (at === state) document.body.setAttribute("aria-busy", false);
  });

  const probe = coalesced(async () => {
    const at = state;
    if (!pixel || pixel.x >= at.track.width || pixel.y >= at.track.height) {
      return Panels.probe([["pixel", "Point at the picture to read its values."]]);
    }
    const { x, y } = pixel;
    const valueIn = reading => reading.then(values => values[y * at.track.width + x], () => "–");
    const layers = at.track.layers.filter(layer =>
      layer.probed || (layer.group === "Baselines" && [at.a, at.b].includes(layer.id)));
    const [kind, ...values] = await Promise.all([Layers.mask(at), ...layers.map(layer => layer.read(at))].map(valueIn));
    return Panels.probe([
      ["pixel", `${x}, ${y}`],
      ["mask", ["nothing hit", "valid", "outside map"][kind] || kind],
      ...layers.map((layer, i) => [layer.probed || layer.label, values[i]]),
    ]);
  });

  function showControls() {
    const { track } = state;
    const position = track.frames.indexOf(state.frame);
    Panels.select("scene", [...new Set(tracks.map(each => each.scene))].map(scene => [scene, scene]), track.scene);
    const siblings = tracks.filter(each => each.scene === track.scene);
    Panels.select("trajectory", siblings.map(each => [each.index, each.trajectory]), track.index);
    Panels.layers(track.layers, state, (side, id) =>
      change({ [side]: id, mode: side === "b" && state.mode === "single" ? "wipe" : state.mode }));
    Panels.choice("modes", MODES, state.mode, mode => change({ mode }));
    Panels.choice("sizes", track.sizes.map(size => [size, size]), state.size, size => change({ size }));
    const views = [...Array(track.views).keys()].map(view => [view, view]);
    Panels.choice("views", views, state.view, view => change({ view }));
    Panels.press(byId("shade"), state.shade);
    Panels.problems([...contents.problems, ...track.warnings]);
    Object.assign(byId("frame"), { max: track.frames.length - 1, value: position });
    byId("frame-number").value = `Frame ${state.frame} (${position + 1} of ${track.frames.length})`;
    byId("play").textContent = playing ? "Pause" : "Play";
    byId("bias-control").hidden = ![state.a, state.b].includes("biased");
    byId("bias").value = Math.log10(1000 * state.bias);
    byId("bias-value").value = `${Number((1000 * state.bias).toPrecision(2))} mm`;
    document.title = `${track.scene} · shadowfarm`;
  }

  let saving = 0;

  function change(changes) {
    state = settled({ ...state, ...changes });
    document.body.setAttribute("aria-busy", true);
    showControls();
    // Browsers limit how often the address may change.
    clearTimeout(saving);
    const address = `#${new URLSearchParams({ ...state, track: state.track.index })}`;
    saving = setTimeout(() => history.replaceState(null, "", address), 200);
    if (!playing) probe();
    return paint();
  }

  const cycled = (values, value, step) => values[(values.indexOf(value) + step + values.length) % values.length];
  const stepFrame = step => change({ frame: cycled(state.track.frames, state.frame, step) });
  const stepLayer = (side, step) =>
    change({ [side]: cycled(state.track.layers.map(layer => layer.id), state[side], step) });
  const toggleMode = mode => change({ mode: state.mode === mode ? "single" : mode });

  const play = coalesced(async () => {
    while (playing) await Promise.all([stepFrame(1), new Promise(resolve => setTimeout(resolve, FRAME_MILLISECONDS))]);
  });

  function togglePlay() {
    playing = !playing;
    showControls();
    if (playing) {
      Panels.probe([]);
      play();
    } else {
      probe();
    }
  }

  /** [keys, their name, what they do, the action]. Of two keys, the first gives the action -1 and the second 1. */
  const KEYS = [
    [[" "], "Space", "Play or pause", togglePlay],
    [["ArrowLeft", "ArrowRight"], "← →", "Frame", stepFrame],
    [["ArrowUp", "ArrowDown"], "↑ ↓", "Layer A", step => stepLayer("a", step)],
    [["Shift+ArrowUp", "Shift+ArrowDown"], "Shift ↑ ↓", "Layer B", step => stepLayer("b", step)],
    [["x"], "X", "Exchange A and B", () => change({ a: state.b, b: state.a })],
    [["w"], "W", "Wipe between A and B", () => toggleMode("wipe")],
    [["Shift+ArrowLeft", "Shift+ArrowRight"], "Shift ← →", "Move the wipe", step => Stage.wipeBy(step / 20)],
    [["e"], "E", "Error of A against B", () => toggleMode("error")],
    [["s"], "S", "Shade the shadow layers", () => change({ shade: !state.shade })],
    [[",", "."], ", .", "Emitter size", step => change({ size: cycled(state.track.sizes, state.size, step) })],
    [["v"], "V", "Next perturbation", () => change({ view: state.view + 1 })],
    [["PageUp", "PageDown"], "Page ↑ ↓", "Trajectory", step => change({ track: cycled(tracks, state.track, step) })],
    [["-", "+", "="], "− +", "Zoom", step => Stage.zoomBy(2 ** step)],
    [["h", "l"], "H L", "Pan sideways", step => Stage.panBy(80 * step, 0)],
    [["k", "j"], "K J", "Pan up and down", step => Stage.panBy(0, 80 * step)],
    [["f"], "F", "Fit the picture", Stage.fit],
    [["?"], "?", "These keys", () => byId("help").open ? byId("help").close() : byId("help").showModal()],
  ];

  document.addEventListener("keydown", event => {
    const key = event.key.length === 1 ? event.key.toLowerCase() : (event.shiftKey ? "Shift+" : "") + event.key;
    const binding = KEYS.find(([keys]) => keys.includes(key));
    const belongsToControl = event.target.matches("select, #bias") || (key === " " && event.target.matches("button"));
    if (binding && !belongsToControl && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      binding[3](binding[0][0] === key ? -1 : 1);
    }
  });

  // A control that was used with the mouse hands the keys back to the viewer.
  document.addEventListener("click", event =>
    event.detail > 0 && event.target.matches("button, input") && event.target.blur());
  byId("scene").onchange = ({ target }) => {
    change({ track: tracks.find(each => each.scene === target.value) });
    target.blur();
  };
  byId("trajectory").onchange = ({ target }) => { change({ track: tracks[target.value] }); target.blur(); };
  byId("frame").oninput = ({ target }) => change({ frame: state.track.frames[target.value] });
  byId("bias").oninput = ({ target }) => change({ bias: Number((10 ** target.value / 1000).toPrecision(2)) });
  byId("shade").onclick = () => change({ shade: !state.shade });
  byId("play").onclick = togglePlay;
  byId("fit").onclick = Stage.fit;
  byId("keys").onclick = () => byId("help").showModal();
  byId("help").onclick = () => byId("help").close();
  window.addEventListener("hashchange", () => change(restored(new URLSearchParams(location.hash.slice(1)))));
  Stage.listeners.zoom = zoom => { byId("fit").textContent = `${Math.round(100 * zoom)}%`; };
  Stage.listeners.point = point => {
    pixel = point;
    if (!playing) probe();
  };
  Panels.help(KEYS.map(([, name, text]) => [name, text]));
  change({});
})().catch(failure => Panels.message(failure.message));
