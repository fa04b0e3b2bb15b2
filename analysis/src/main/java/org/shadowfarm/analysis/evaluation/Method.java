package org.shadowfarm.analysis.evaluation;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.schema.Field;

/** A way to arrive at a frame's shadows. */
public enum Method {
    SHADOW_MAP("Shadow map", null),
    PCF("PCF", Field.BASELINE_PCF),
    MSM3("MSM-3", Field.BASELINE_MSM3),
    MSM9("MSM-9", Field.BASELINE_MSM9),
    PCSS("PCSS", Field.BASELINE_PCSS),
    SVGF("5 spp + SVGF", Field.BASELINE_SVGF),
    NETWORK("Network", null),
    NETWORK_TAA("Network + TAA", null),
    /** The targets themselves. Their instability is what moving shadows and sampling noise amount to. */
    REFERENCE("Ray-traced", Field.TARGETS);

    private final String label;
    private final @Nullable Field field;

    Method(String label, @Nullable Field field) {
        this.label = label;
        this.field = field;
    }

    /** The name in JSON. */
    @JsonValue
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The name for people. */
    public String label() {
        return label;
    }

    /** The dataset that holds this method's shadows, if they are stored. */
    public Optional<Field> field() {
        return Optional.ofNullable(field);
    }

    /** Whether the network competes with it. */
    boolean isBaseline() {
        return compareTo(NETWORK) < 0;
    }
}
