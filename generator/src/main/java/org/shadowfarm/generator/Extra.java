package org.shadowfarm.generator;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.shadowfarm.schema.Field;

/** Datasets that a shard holds on request. */
public enum Extra {
    NORMALS,
    MOTION,
    OCCLUDERS,
    BASELINES;

    /** From a list of names, which may be empty or {@code all}. */
    static Set<Extra> parse(String list) {
        Set<Extra> extras = EnumSet.noneOf(Extra.class);
        SettingValues.items(list)
                .filter(name -> !name.isEmpty())
                .forEach(name -> extras.addAll(
                        name.equalsIgnoreCase("all")
                                ? List.of(values())
                                : List.of(SettingValues.choice(Setting.EXTRAS, name, List.of(values())))));
        return Collections.unmodifiableSet(extras);
    }

    List<Field> fields() {
        return switch (this) {
            case NORMALS -> List.of(Field.NORMALS);
            case MOTION -> List.of(Field.MOTION);
            case OCCLUDERS -> List.of(Field.OCCLUDERS);
            case BASELINES ->
                Stream.of(Field.values()).filter(Field::isBaseline).toList();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
