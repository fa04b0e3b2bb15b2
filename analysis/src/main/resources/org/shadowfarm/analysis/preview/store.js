/* exported Store */
"use strict";

/** Loads the data's scripts, and keeps the images that were used last. */
const Store = (() => {
  const BUDGET_BYTES = 384 * 2 ** 20;
  const delivered = new Map();
  const cache = new Map(); // the least recently used comes first
  let cachedBytes = 0;

  function load(name) {
    return new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.onload = script.onerror = () => {
        const content = delivered.get(name);
        delivered.delete(name);
        script.remove();
        if (!content) reject(new Error(`Cannot load ${name}. Is 'shadowfarm preview' still running?`));
        else if (content.error) reject(new Error(content.error));
        else resolve(content);
      };
      script.src = name;
      document.head.append(script);
    });
  }

  /** The reverse of Site.pack. */
  async function unpack({ packed }) {
    const text = atob(packed);
    const deflated = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);
    const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
    const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
    const n = bytes.length / 4;
    const bits = new Uint32Array(n);
    for (let i = 0; i < n; i++) {
      bits[i] = bytes[i] | bytes[n + i] << 8 | bytes[2 * n + i] << 16 | bytes[3 * n + i] << 24;
    }
    return new Float32Array(bits.buffer);
  }

  function forget(name) {
    cachedBytes -= cache.get(name).bytes;
    cache.delete(name);
  }

  /** One image of a frame, as floats in rows from the top. One that failed is tried again. */
  function image(track, frame, key) {
    const name = `data/${track.index}/${frame}/${key}.js`;
    let entry = cache.get(name);
    if (entry) {
      forget(name);
    } else {
      entry = { values: load(name).then(unpack), bytes: 4 * track.width * track.height };
      entry.values.catch(() => cache.get(name) === entry && forget(name));
    }
    cache.set(name, entry);
    cachedBytes += entry.bytes;
    while (cachedBytes > BUDGET_BYTES && cache.size > 1) forget(cache.keys().next().value);
    return entry.values;
  }

  return {
    contents: () => load("contents.js"),
    deliver: (name, content) => delivered.set(name, content),
    image,
  };
})();
