// Each vertex has four more words for its terms.
uniform usamplerBuffer u_corners;  // the assembler's vertices, which hold what the vertex shader gave
uint f_word(int at) { return texelFetch(u_corners, gl_VertexID * ${key.fetched_from.columns[""] + 4} + at).r; }
//% for each in varyings.passed
${each.qualifiers}out ${each.type.name} @${each.name}${f"[{each.length}]" * bool(each.length)};
//% end

void f_fetch() {
    //% for name, size in varyings.sizes.items()
    v_${name} = ${type_of(size)}(${", ".join(f"uintBitsToFloat(f_word({key.fetched_from.columns[name] + k}))" for k in range(size))});
    //% end
    //% for each in varyings.passed
    //%   for line in fetched(each, key.fetched_from.columns["@" + each.name])
    ${line}
    //%   end
    //% end
}
