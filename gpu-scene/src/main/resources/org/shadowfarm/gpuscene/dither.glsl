// Two numbers in [0, 1) for each pixel, which cover the unit square evenly within any small window of pixels, so that
// a filter removes their noise far better than that of random numbers. Each is a plane of irrational slopes, in units
// of 2^-32: the first has those of the R2 sequence (Roberts 2018), the second the roots of 2 and of 3.
vec2 dither(uvec2 pixel, uvec2 shift) {
    uvec2 phase = shift + pixel.x * uvec2(3242174889u, 1779033704u) + pixel.y * uvec2(2447445414u, 3144134278u);
    return vec2(phase >> 8) / 16777216.0;
}
