//% for line in key.user.definitions(ways)
${line}
//% end
//% if key.image
vec4 f_primary;
//% end
//% if "Color" in key.user.used
vec4 lgl_get_Color() { return ${"f_primary" if key.image else "gl_FrontFacing ? v_color : v_back_color" if varyings.two_side else "v_color"}; }
//% end
//% if "SecondaryColor" in key.user.used
vec4 lgl_get_SecondaryColor() { return vec4(${"gl_FrontFacing ? v_secondary : v_back_secondary" if varyings.two_side else "v_secondary"}${", 1.0" * (varyings.sizes["secondary"] == 3)}); }
//% end
//% if "FogFragCoord" in key.user.used
float lgl_get_FogFragCoord() { return v_fog; }
//% end
//% if "TexCoord" in key.user.used
vec4[8] lgl_get_TexCoord() { return vec4[](${", ".join("vec4(gl_PointCoord, 0.0, 1.0)" if unit in key.sprites else f"v_texcoord{unit}" if unit in varyings.units else "vec4(0.0)" for unit in range(8))}); }
//% end
//% if "FrontFacing" in key.user.used
bool lgl_get_FrontFacing() { return ${"v_facing > 0.5" if varyings.facing else "gl_FrontFacing"}; }
//% end
//% if program.color
//%   if not port
out vec4 @${program.color.name}${"[]" * program.color.is_array};
//%   end
float f_alpha() { return @${program.color.name}${"[0]" * program.color.is_array}.a; }
void f_set_alpha(float f_value) { @${program.color.name}${"[0]" * program.color.is_array}.a = f_value; }
//% end
void lgl_main();
