package org.shadowfarm.generator;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.shadowfarm.common.ShadowfarmException;

/** Settings as the user wrote them, and their conversion to numbers, lists and choices. */
record SettingValues(Map<Setting, String> given) {
    Optional<String> text(Setting setting) {
        return Optional.ofNullable(given.get(setting)).or(setting::byDefault);
    }

    Optional<Integer> integer(Setting setting) {
        return parsed(setting, Integer::valueOf, "a whole number");
    }

    Optional<Double> decimal(Setting setting) {
        return parsed(setting, SettingValues::decimalOf, "a number");
    }

    Optional<List<Float>> decimals(Setting setting) {
        return parsed(
                setting,
                text -> items(text).map(item -> (float) decimalOf(item)).toList(),
                "numbers with commas between them");
    }

    boolean flag(Setting setting) {
        return choice(setting, text(setting).orElseThrow(), List.of(true, false));
    }

    /** The parser throws an {@link IllegalArgumentException} for what is not as {@code expected}. */
    <T> Optional<T> parsed(Setting setting, Function<String, T> parser, String expected) {
        return text(setting).map(text -> {
            try {
                return parser.apply(text.strip());
            } catch (IllegalArgumentException e) {
                throw refusal(setting, expected, text);
            }
        });
    }

    static <T> T choice(Setting setting, String text, List<T> choices) {
        return choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> refusal(setting, "one of " + choices, text));
    }

    static Stream<String> items(String list) {
        return Stream.of(list.split(",", -1)).map(String::strip);
    }

    /** Unlike {@link Double#parseDouble}, this takes no NaN, infinity, negative zero or "4f". */
    private static double decimalOf(String text) {
        return new BigDecimal(text).doubleValue();
    }

    private static ShadowfarmException refusal(Setting setting, String expected, String text) {
        return ShadowfarmException.badInput(setting.key() + " must be " + expected + ", not '" + text + "'.");
    }
}
