/* exported Panels */
"use strict";

/** Fills the page's controls. Whatever comes from the data goes in as text, never as markup. */
const Panels = (() => {
  const byId = id => document.getElementById(id);

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  /** Builds a container's children anew only when what they stand for changes, so that they keep the focus. */
  function fill(container, content, build) {
    const key = JSON.stringify(content);
    if (container.dataset.content !== key) container.replaceChildren(...build());
    container.dataset.content = key;
  }

  const press = (button, pressed) => button.setAttribute("aria-pressed", pressed);

  /** Options are [value, label]. */
  function choice(id, options, chosen, choose) {
    fill(byId(id), options, () =>
      options.map(([value, label]) => element("button", { value, onclick: () => choose(value) }, label)));
    options.forEach(([value], i) => press(byId(id).children[i], value === chosen));
  }

  function select(id, options, chosen) {
    fill(byId(id), options, () => options.map(([value, label]) => element("option", { value }, label)));
    byId(id).value = chosen;
  }

  function layers(all, chosen, choose) {
    const button = (layer, side, label) => element("button", {
      className: side,
      value: layer.id,
      title: `Show ${layer.label} as ${side.toUpperCase()}`,
      onclick: () => choose(side, layer.id),
    }, label);
    fill(byId("layers"), all.map(layer => layer.id), () => all.flatMap((layer, i) => [
      ...i === 0 || all[i - 1].group !== layer.group ? [element("h2", {}, layer.group)] : [],
      element("div", { className: "layer" }, button(layer, "a", layer.label), button(layer, "b", "B")),
    ]));
    byId("layers").querySelectorAll("button").forEach(each => press(each, chosen[each.className] === each.value));
  }

  function legend(id, picture) {
    byId(id).hidden = !picture;
    if (!picture) return;
    byId(id).replaceChildren(picture.title);
    if (picture.scale) {
      const ramp = element("div", { className: "ramp" });
      ramp.style.background = `linear-gradient(to right, ${picture.scale.colours.join(", ")})`;
      const ticks = picture.scale.ticks.map(tick => element("span", {}, tick));
      byId(id).append(ramp, element("div", { className: "ticks" }, ...ticks));
    }
  }

  /** The shortest decimal that names this float32 and no other. */
  function exact(value) {
    let digits = 1;
    while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
    return String(Number(value.toPrecision(digits)));
  }

  /** Readings are [label, number or text]. */
  function probe(readings) {
    byId("probe").replaceChildren(...readings.map(([label, value]) =>
      element("div", {},
        element("dt", {}, label),
        element("dd", {}, typeof value === "number" ? exact(value) : value))));
  }

  function message(text) {
    Object.assign(byId("message"), { hidden: !text, textContent: text });
  }

  function problems(sentences) {
    const panel = byId("problems");
    panel.hidden = sentences.length === 0;
    panel.firstElementChild.textContent = sentences.length === 1 ? "1 problem" : `${sentences.length} problems`;
    fill(panel.lastElementChild, sentences, () => sentences.map(sentence => element("li", {}, sentence)));
  }

  /** Entries are [keys, what they do]. */
  function help(entries) {
    byId("help").querySelector("dl").replaceChildren(
      ...entries.flatMap(([keys, text]) => [element("dt", {}, keys), element("dd", {}, text)]));
  }

  return { byId, press, choice, select, layers, legend, probe, message, problems, help };
})();
