layout(local_size_x = GROUP_SIZE) in;

layout(buffer_reference, scalar, buffer_reference_align = 4) buffer Values { float at[]; };
layout(binding = FACTOR, scalar) uniform Factor { float factor; };
layout(push_constant, scalar) uniform Push { uint first; Values values; uint end; };

void main() {
    uint index = first + INVOCATION_INDEX;
    if (index < end) values.at[index] *= factor + EXTRA;
}
