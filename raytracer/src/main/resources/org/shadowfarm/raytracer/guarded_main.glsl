// The entry point of the stages that walk hierarchies, each of which defines `work`.
#include "frame.glsl"

void work();

void main() {
    work();
    // Some software drivers allow an invocation 65,535 loop turns in all, and then silently leave every loop after one
    // turn. This one, whose count no compiler can know, would take two or more.
    uint turns = 0;
    for (uint bits = 2 * ringCount; bits != 0; bits >>= 1) turns++;
    if (turns < 2) counters.cutShort = 1;
}
