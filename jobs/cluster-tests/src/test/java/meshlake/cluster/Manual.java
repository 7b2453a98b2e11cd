package meshlake.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** The examples in the release archive's manual, which are tested as they are printed. */
final class Manual {
    private Manual() {}

    /** The first code block of a language on a page. */
    static String block(String page, String language) throws IOException {
        return Files.readString(Release.home().resolve("docs").resolve(page))
                .split("```" + language + "\n")[1]
                .split("```")[0];
    }

    /** Compiles a page's Java class against the release and Spark, into a jar in a folder. */
    static Path javaJar(String page, String className, Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve(className + ".java"), block(page, "java"));
        Path classes = folder.resolve("classes");
        Path jar = folder.resolve(className + ".jar");
        tool("javac", "-proc:none", "-cp", Release.jar() + ":" + SparkHome.classPath(), "-d", classes, source);
        tool("jar", "cf", jar, "-C", classes, ".");
        return jar;
    }

    private static void tool(String name, Object... arguments) {
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
                .isZero();
    }
}
