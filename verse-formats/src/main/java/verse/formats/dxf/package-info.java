/** AutoCAD's DXF files, as text. Assimp's reader would ignore their unit, their layers' colours and the rotation of blocks. */
@NullMarked
package verse.formats.dxf;

import org.jspecify.annotations.NullMarked;
