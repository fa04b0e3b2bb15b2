package org.shadowfarm.analysis.bias;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The likely reason why a frame fails or stands out. */
public enum Cause {
    SHIFTED("Targets shifted against the features", "Check whatever wrote or converted them for a pixel offset."),
    FLIPPED("Targets flipped", "Row 0 is the top and column 0 the left: check whatever wrote or converted them."),
    OTHER_FRAME("Targets from another frame", "Remove these shards and generate them again."),
    RAY_OFFSET("Ray offset too large", "Shadow rays must end about 0.1 mm above the surface, at room scale."),
    COARSE_SHADOW_MAP(
            "Shadow map too coarse", "Raise --shadow-map, narrow the spot's cone, or move the emitter closer."),
    OUTSIDE_FRUSTUM("View outside the emitter's frustum", "Widen or turn the spot's cone, or use a point light."),
    SCENE_SCALE("Unusual scene scale", "Emitter sizes and features are in metres: set the size with --rescale."),
    NOTHING_IN_VIEW("Nothing in view", "Aim the camera at the scene, or leave these frames out."),
    UNEXPLAINED("Shadows differ for no cause that is known", "Look at the overlay, or at the frame in 'preview'.");

    private final String title;
    private final String remedy;

    Cause(String title, String remedy) {
        this.title = title;
        this.remedy = remedy;
    }

    /** The name in JSON. */
    @JsonValue
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    String title() {
        return title;
    }

    String remedy() {
        return remedy;
    }
}
