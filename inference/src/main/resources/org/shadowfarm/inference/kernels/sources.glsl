// What a convolution reads: loadSource(pair, pixel). The operations before it happen here and never reach memory.

#if FROM_FEATURES
// Centre, scale and gain of each feature.
const vec3 conditioning[] = vec3[](CONDITIONING);

float loadChannel(int channel, ivec2 pixel) {
    int feature = min(channel, FEATURES - 1); // An odd count leaves half a pair, whose weights are zero.
#if REARRANGED
    int corner = channel / FEATURES;
    feature = channel - corner * FEATURES;
    pixel = 2 * pixel + ivec2(corner & 1, corner >> 1);
#endif
    pixel = min(pixel, featureExtent - 1);
    float raw = features.at[(feature * featureExtent.y + pixel.y) * featureExtent.x + pixel.x];
    vec3 terms = conditioning[feature];
    float scaled = (raw + (feature == SIZE_FEATURE ? emitterSize : 0.0) - terms.x) / terms.y;
    return terms.z * scaled / (1.0 + abs(scaled));
}

Pair loadSource(int pair, ivec2 pixel) {
    return pack(vec2(loadChannel(2 * pair, pixel), loadChannel(2 * pair + 1, pixel)));
}
#elif FROM_COARSE
Pair loadSource(int pair, ivec2 pixel) {
    vec2 sum = loadUpsampled(coarse, pair, pixel, extent >> 1);
#if FROM_SOURCE
    sum += load(source, pair, pixel, extent);
#endif
    return pack(sum);
}
#else
Pair loadSource(int pair, ivec2 pixel) { return source.at[indexOf(pair, pixel, extent)]; }
#endif
