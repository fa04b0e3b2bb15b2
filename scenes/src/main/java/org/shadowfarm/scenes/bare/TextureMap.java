package org.shadowfarm.scenes.bare;

import java.util.Locale;
import java.util.Map;
import org.shadowfarm.scenes.input.InputFile;

/**
 * An MTL statement such as {@code map_d -s 2 2 leaf mask.png}.
 *
 * @param library the file that it stands in, which {@code name} is relative to
 */
record TextureMap(InputFile library, String name, Cutout.Placement placement, boolean clamps) {
    /** How many words follow each option, other than those that take one to three numbers. */
    private static final Map<String, Integer> ARGUMENTS = Map.of(
            "-blendu",
            1,
            "-blendv",
            1,
            "-boost",
            1,
            "-bm",
            1,
            "-cc",
            1,
            "-clamp",
            1,
            "-imfchan",
            1,
            "-texres",
            1,
            "-type",
            1,
            "-mm",
            2);

    static TextureMap parse(TextLines line, InputFile library) {
        float[] offset = {0, 0, 0};
        float[] scale = {1, 1, 1};
        boolean clamps = false;
        int at = 1;
        while (at < line.size() - 1) {
            String option = line.word(at).toLowerCase(Locale.ROOT);
            Integer arguments = ARGUMENTS.get(option);
            if (arguments != null) {
                clamps |= option.equals("-clamp") && line.word(at + 1).equalsIgnoreCase("on");
                at = Math.min(line.size(), at + 1 + arguments);
            } else if (option.matches("-[ost]")) {
                at = numbers(line, at + 1, option.equals("-o") ? offset : option.equals("-s") ? scale : new float[3]);
            } else {
                break;
            }
        }
        return new TextureMap(
                library, line.rest(at), new Cutout.Placement(offset[0], offset[1], scale[0], scale[1]), clamps);
    }

    /** Returns the place of the first word after them. */
    private static int numbers(TextLines line, int first, float[] into) {
        into[0] = line.number(first);
        int count = 1;
        for (; count < 3 && first + count < line.size() - 1 && !Float.isNaN(line.numberOrNan(first + count)); count++) {
            into[count] = line.number(first + count);
        }
        return first + count;
    }
}
