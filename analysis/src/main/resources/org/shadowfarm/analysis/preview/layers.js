/* exported Layers */
/* global Store */
"use strict";

/**
 * What can be shown. A layer has a colour scale, and `read(state)` promises its values for the state's frame. A scale
 * has colours, the ticks that label them, and `place`, which takes a value to a position from 0 to 1.
 */
const Layers = (() => {
  const GREY = ["#000000", "#ffffff"];
  const VIRIDIS = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"];
  const DIVERGING = ["#542788", "#998ec3", "#f7f7f7", "#f1a340", "#b35806"];

  const linear = (colours, low, high, unit = "") => ({
    colours,
    ticks: [low, (low + high) / 2, high].map(tick => tick + unit),
    place: value => (value - low) / (high - low),
  });
  const logarithmic = (low, high, unit) => ({
    colours: VIRIDIS,
    ticks: [low, Number(Math.sqrt(low * high).toPrecision(2)), high].map(tick => tick + unit),
    place: value => Math.log(value / low) / Math.log(high / low),
  });
  const VISIBILITY = { ...linear(GREY, 0, 1), ticks: ["0 shadow", "1 light"] };

  /** Logarithmic to either side, so that millimetres of acne show beside occluders that are metres away. */
  const DIFFERENCE = {
    colours: DIVERGING,
    ticks: ["−10 m", "−7 cm", "0", "7 cm", "10 m"],
    place: value => 0.5 + 0.5 * Math.asinh(value / 0.001) / Math.asinh(10 / 0.001),
  };

  function stored(state, key) {
    return state.track.images.includes(key)
      ? Store.image(state.track, state.frame, key)
      : Promise.reject(new Error(`This layer has no size ${state.size}.`));
  }

  const ofView = (name, channel) => state => stored(state, `${name}-${state.view}-${channel}`);
  const ofSize = name => state => stored(state, `${name}-${state.size}`);
  const mask = state => stored(state, `mask-${state.view}`);
  const [difference, ratio, emitterCosine, cameraCosineByDepth] = [0, 1, 2, 3].map(i => ofView("features", i));
  const [depth, emitterDistance] = [0, 1].map(i => ofView("distances", i));

  /** Lit where the surface faces the emitter, and lies no more than the bias behind what the shadow map holds. */
  const depthTest = biasOf => async state => {
    const [gaps, cosines, kinds] = await Promise.all([difference(state), emitterCosine(state), mask(state)]);
    const bias = biasOf(state);
    const lit = new Float32Array(gaps.length);
    for (let i = 0; i < lit.length; i++) lit[i] = kinds[i] === 0 || (cosines[i] > 0 && -gaps[i] <= bias) ? 1 : 0;
    return lit;
  };

  /** Targets, predictions and baselines exist for view 0 alone, and are drawn on its surfaces. */
  const shadow = (id, label, read, more = {}) =>
    ({ id, label, group: "Shadows", scale: VISIBILITY, isShadow: true, read, ...more });
  const authored = (id, label, name, more = {}) => shadow(id, label, ofSize(name), { view: 0, ...more });
  const input = (id, label, scale, read, group = "Network input") => ({ id, label, group, scale, read });

  function of(track) {
    const predicted = track.images.some(name => name.startsWith("predictions-"));
    return [
      authored("shaded", "Shaded picture", "targets", { alwaysShaded: true }),
      authored("target", "Ray-traced target", "targets", { probed: "target" }),
      ...predicted ? [authored("network", "Network", "predictions", { probed: "network" })] : [],
      shadow("raw", "Shadow map, raw", depthTest(() => 0)),
      shadow("biased", "Shadow map, biased", depthTest(state => state.bias)),
      ...track.baselines.map(({ id, label }) => authored(id, label, id, { group: "Baselines" })),
      { ...input("difference", "z − z_f", DIFFERENCE, difference), probed: "z − z_f" },
      { ...input("ratio", "z / z_f", linear(DIVERGING, 0, 2), ratio), probed: "z / z_f" },
      { ...input("emitter-cosine", "c_e", linear(VIRIDIS, 0, 1), emitterCosine), probed: "c_e" },
      { ...input("camera-cosine", "c_c / d", logarithmic(0.002, 2, " /m"), cameraCosineByDepth), probed: "c_c / d" },
      { ...input("depth", "d, depth", logarithmic(0.5, 50, " m"), depth, "Geometry"), probed: "d" },
      {
        ...input("distance", "z_f, to the emitter", logarithmic(0.5, 50, " m"), emitterDistance, "Geometry"),
        probed: "z_f",
      },
    ];
  }

  /** The light on the surfaces of a state's view, for shading. */
  async function lighting(state) {
    const [key, byDepth, depths] = await Promise.all([emitterCosine(state), cameraCosineByDepth(state), depth(state)]);
    return { key, byDepth, depths };
  }

  return { of, mask, lighting, VALID: 1, OUTSIDE: 2 };
})();
