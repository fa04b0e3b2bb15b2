/* exported Painter */
/* global Layers */
"use strict";

/**
 * Turns layers into pictures. A picture has a canvas, the values behind it, and a title and scale for its legend.
 * Shading and error colours are those of Pictures.java.
 */
const Painter = (() => {
  const NOTHING = [0x1b, 0x1e, 0x24];
  const EXCESS = [230, 26, 26];
  const MISSING = [13, 89, 242];
  const ERROR_SCALE = { colours: ["#e61a1a", "#d0d0d0", "#0d59f2"], ticks: ["excess shadow", "0", "missing shadow"] };

  /** A scale's colours at 256 positions, as RGBA. */
  function lookUpTable({ colours }) {
    const context = new OffscreenCanvas(256, 1).getContext("2d");
    const gradient = context.createLinearGradient(0.5, 0, 255.5, 0);
    colours.forEach((colour, i) => gradient.addColorStop(i / (colours.length - 1), colour));
    context.fillStyle = gradient;
    context.fillRect(0, 0, 256, 1);
    return context.getImageData(0, 0, 256, 1).data;
  }

  /** `colour(i, rgba, at)` writes pixel i. What lies outside the shadow map is hatched. */
  function paint({ width, height }, mask, colour) {
    const image = new ImageData(width, height);
    const rgba = image.data;
    const stripe = Math.max(2, Math.round(width / 256));
    for (let i = 0, at = 0; i < mask.length; i++, at += 4) {
      if (mask[i] === 0) rgba.set(NOTHING, at);
      else colour(i, rgba, at);
      if (mask[i] === Layers.OUTSIDE && (i % width + Math.floor(i / width)) % (4 * stripe) < stripe) {
        rgba.set([150, 70, 160], at);
      }
      rgba[at + 3] = 255;
    }
    const canvas = new OffscreenCanvas(width, height);
    canvas.getContext("2d").putImageData(image, 0, 0);
    return canvas;
  }

  function scaled(values, scale) {
    const table = lookUpTable(scale);
    return (i, rgba, at) => {
      const entry = 4 * Math.round(255 * Math.max(0, Math.min(1, scale.place(values[i]))));
      for (let channel = 0; channel < 3; channel++) rgba[at + channel] = table[entry + channel];
    };
  }

  function shaded(visibility, light) {
    return (i, rgba, at) => {
      const key = light.key[i] * visibility[i];
      const fill = 0.25 + 0.75 * Math.abs(light.byDepth[i] * light.depths[i]);
      rgba[at] = 255 * Math.sqrt(0.045 * fill + 0.93 * key);
      rgba[at + 1] = 255 * Math.sqrt(0.060 * fill + 0.82 * key);
      rgba[at + 2] = 255 * Math.sqrt(0.095 * fill + 0.66 * key);
    };
  }

  /** The state as a layer sees it. */
  const seenBy = (layer, state) => layer.view === undefined ? state : { ...state, view: layer.view };

  function title(layer, state) {
    if (layer.view !== undefined) return `${layer.label}, size ${state.size}${state.view > 0 ? ", view 0" : ""}`;
    return layer.label + (state.view > 0 ? `, view ${state.view}` : "");
  }

  async function picture(layer, state) {
    const seen = seenBy(layer, state);
    const lit = layer.alwaysShaded || (layer.isShadow && state.shade);
    const [values, mask, light] =
      await Promise.all([layer.read(seen), Layers.mask(seen), lit && Layers.lighting(seen)]);
    const canvas = paint(state.track, mask, lit ? shaded(values, light) : scaled(values, layer.scale));
    return { canvas, values, title: title(layer, state), scale: lit ? null : layer.scale };
  }

  /** The paper's overlay of one shadow's errors against another. */
  async function errors(layer, reference, state) {
    if (!layer.isShadow || !reference.isShadow) {
      throw new Error("The error overlay compares two shadows. Choose A and B among the shadows and baselines.");
    }
    const seen = seenBy(layer, state);
    const [shown, truth, mask, light] = await Promise.all(
      [layer.read(seen), reference.read(seenBy(reference, state)), Layers.mask(seen), Layers.lighting(seen)]);
    const values = new Float32Array(shown.length);
    let squares = 0;
    let valid = 0;
    const canvas = paint(state.track, mask, (i, rgba, at) => {
      if (mask[i] === Layers.VALID) {
        values[i] = shown[i] - truth[i];
        squares += values[i] ** 2;
        valid++;
      }
      const grey = 255 * (0.5 + 0.3 * truth[i] + 0.15 * Math.abs(light.byDepth[i] * light.depths[i]));
      const strength = Math.min(1, 2 * Math.abs(values[i]));
      const tint = values[i] < 0 ? EXCESS : MISSING;
      for (let channel = 0; channel < 3; channel++) rgba[at + channel] = grey + (tint[channel] - grey) * strength;
    });
    const score = valid > 0 ? `: MSE ${(squares / valid).toFixed(5)}` : "";
    const both = `${title(layer, state)} against ${title(reference, state)}`;
    return { canvas, values, title: both + score, scale: ERROR_SCALE };
  }

  return { picture, errors };
})();
