package org.shadowfarm.inference;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.graph.Conditioning;

/** The paper's 15 candidate input channels. Distances are in metres, normals in the camera's view space. */
public enum Feature {
    /** Decided within centimetres of zero: surfaces shadow themselves by millimetres, and occluders lie beyond. */
    DEPTH_DIFFERENCE("z-z_f", -0.02f, 0.03f, 2),
    DEPTH_RATIO("z/z_f", 1, 0.5f, 4),
    /** The emitter's size is added to this channel. */
    EMITTER_COSINE("c_e", 2.5f, 16, 12),
    CAMERA_COSINE_OVER_DEPTH("c_c/d", 0.2f, 0.4f, 2),
    VIEW_DEPTH("d", 3, 4, 3),
    NORMAL_X("n_x", 0, 4, 6),
    NORMAL_Y("n_y", 0, 4, 6),
    NORMAL_Z("n_z", 0.5f, 4, 6),
    OCCLUDER_DISTANCE("z", 3, 4, 3),
    OCCLUDER_NORMAL_X("n_e_x", 0, 4, 6),
    OCCLUDER_NORMAL_Y("n_e_y", 0, 4, 6),
    OCCLUDER_NORMAL_Z("n_e_z", 0, 4, 6),
    SURFACE_DISTANCE("z_f", 3, 4, 3),
    CAMERA_COSINE("c_c", 0.5f, 4, 8),
    NORMAL_AGREEMENT("n.n_e", 0.5f, 4, 6);

    /** The four that the paper keeps, in the order of a shard's {@code features}. */
    public static final List<Feature> STANDARD =
            List.of(DEPTH_DIFFERENCE, DEPTH_RATIO, EMITTER_COSINE, CAMERA_COSINE_OVER_DEPTH);

    private final String symbol;
    private final float centre;
    private final float scale;
    private final float gain;

    Feature(String symbol, float centre, float scale, float gain) {
        this.symbol = symbol;
        this.centre = centre;
        this.scale = scale;
        this.gain = gain;
    }

    /** The name on the command line and in model files. */
    @JsonValue
    public String symbol() {
        return symbol;
    }

    /** What a new model uses. A stored model brings its own. */
    Conditioning conditioning() {
        return new Conditioning(centre, scale, gain);
    }

    /** Parses symbols with commas between; {@code n}, {@code n_e} and {@code all} stand for several. */
    public static List<Feature> parseList(String symbols) {
        Set<Feature> chosen = EnumSet.noneOf(Feature.class);
        for (String symbol : symbols.split(",", -1)) {
            chosen.addAll(named(symbol.strip()));
        }
        return List.copyOf(chosen);
    }

    private static List<Feature> named(String name) {
        return switch (name) {
            case "all" -> List.of(values());
            case "n" -> List.of(NORMAL_X, NORMAL_Y, NORMAL_Z);
            case "n_e" -> List.of(OCCLUDER_NORMAL_X, OCCLUDER_NORMAL_Y, OCCLUDER_NORMAL_Z);
            default ->
                List.of(Arrays.stream(values())
                        .filter(feature -> feature.symbol.equals(name))
                        .findAny()
                        .orElseThrow(() -> unknown(name)));
        };
    }

    private static ShadowfarmException unknown(String name) {
        List<String> symbols =
                new ArrayList<>(Arrays.stream(values()).map(Feature::symbol).toList());
        symbols.addAll(List.of("n", "n_e", "all"));
        return ShadowfarmException.badInput(
                "There is no feature '" + name + "'. Choose from " + String.join(", ", symbols) + ".");
    }
}
