package verse.command;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import verse.FileSupport;
import verse.cli.Tool;
import verse.formats.FileFormat;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;

@CommandLine.Command(name = "convert", description = "Turn one model file into another, with no host.")
final class Convert implements Tool.Job {
    @Mixin
    UnitOptions units = new UnitOptions();

    @Parameters(index = "0", paramLabel = "IN", description = FileFormat.NAMES + ".")
    Path in = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT", description = "GLB, glTF, OBJ, PLY, STL or VML, in metres with Y up.")
    Path out = Path.of("");

    @Override
    public void run() throws IOException {
        FileFormat.toWrite(out);
        if (FileSupport.isSame(in, out)) {
            throw new Tool.UsageException(out + " is named twice, and would be overwritten");
        }
        FileWork work = new FileWork();
        work.write(work.read(in, units, SceneFiles.Purpose.CONVERSION).scene(), out, "wrote");
    }
}
