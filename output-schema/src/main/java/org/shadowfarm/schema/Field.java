package org.shadowfarm.schema;

/** The datasets that a frame can hold. V, S, H and W are the numbers of {@link Layout}. */
public enum Field {
    /** [V, 4, H, W]: z - z_f, z / z_f, c_e and c_c / d; (0, 1, 0, 0) where nothing is hit. */
    FEATURES("features", 10),
    /** [S, H, W]: the ray-traced visibility of view 0, from 0 in shadow to 1 in full light. */
    TARGETS("targets", 12),
    /** [V, 2, H, W]: d and z_f in metres; 0 where nothing is hit. */
    DISTANCES("distances", 15),
    /** [V, H, W], the only dataset of bytes: see {@link Mask}. */
    MASK("mask", Rounding.EXACT),
    /** [V, 4, 4]: row-major, for column vectors. */
    CAMERA_TO_WORLD("camera_to_world", Rounding.EXACT),
    /** [V, 4, 4]: row-major, for column vectors. */
    PROJECTION("projection", Rounding.EXACT),
    /** [V, 4, 4]: row-major, for column vectors. */
    EMITTER_TO_WORLD("emitter_to_world", Rounding.EXACT),
    /** [V, 6, H, W], an extra: n and n_e in the camera's view space. */
    NORMALS("normals", 10),
    /** [3, H, W], an extra: view 0's offset in pixels to the trajectory's previous frame, and its d there. */
    MOTION("motion", 15),
    /** [2, H, W], an extra: z_min and z_max along the emitter's centre ray; 0 where it is clear. */
    OCCLUDERS("occluders", 15),
    /** [S, H, W], an extra: percentage-closer filtering. */
    BASELINE_PCF("baselines/pcf", 12),
    /** [S, H, W], an extra: moment shadow maps with a 3x3 prefilter. */
    BASELINE_MSM3("baselines/msm3", 12),
    /** [S, H, W], an extra: moment shadow maps with a 9x9 prefilter. */
    BASELINE_MSM9("baselines/msm9", 12),
    /** [S, H, W], an extra: percentage-closer soft shadows. */
    BASELINE_PCSS("baselines/pcss", 12),
    /** [S, H, W], an extra: five rays per pixel, denoised by SVGF. */
    BASELINE_SVGF("baselines/svgf", 12),
    /** [S, H, W]: a network's visibility. The only dataset of {@link ShardFormat#PREDICTIONS}. */
    PREDICTIONS("predictions", 12);

    private final String path;
    private final int fractionBits;

    Field(String path, int fractionBits) {
        this.path = path;
        this.fractionBits = fractionBits;
    }

    /** The dataset's path in its frame's group, such as {@code baselines/pcf}. */
    public String path() {
        return path;
    }

    /** The shape that this dataset has in frames of the given layout. */
    public Shape shape(Layout layout) {
        int views = layout.views();
        int height = layout.height();
        int width = layout.width();
        return switch (this) {
            case FEATURES -> Shape.of(views, 4, height, width);
            case DISTANCES -> Shape.of(views, 2, height, width);
            case NORMALS -> Shape.of(views, 6, height, width);
            case MASK -> Shape.of(views, height, width);
            case CAMERA_TO_WORLD, PROJECTION, EMITTER_TO_WORLD -> Shape.of(views, 4, 4);
            case MOTION -> Shape.of(3, height, width);
            case OCCLUDERS -> Shape.of(2, height, width);
            case TARGETS, BASELINE_PCF, BASELINE_MSM3, BASELINE_MSM9, BASELINE_PCSS, BASELINE_SVGF, PREDICTIONS ->
                Shape.of(layout.sizes(), height, width);
        };
    }

    /** Whether this is the shadow of a competing method. */
    public boolean isBaseline() {
        return path.startsWith("baselines/");
    }

    /** The value as the writer stores it in this dataset: rounded to nearest, so that it compresses. */
    public float round(float value) {
        return Float.intBitsToFloat(Rounding.round(Float.floatToRawIntBits(value), fractionBits));
    }

    int fractionBits() {
        return fractionBits;
    }

    int bytesPerValue() {
        return this == MASK ? 1 : Float.BYTES;
    }

    boolean isMatrix() {
        return this == CAMERA_TO_WORLD || this == PROJECTION || this == EMITTER_TO_WORLD;
    }
}
