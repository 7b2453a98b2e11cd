package meshlake.spark;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Gives the JVM the launcher's directives for its compilers. The JVM's own flag for that would print a line among the
 * results.
 */
final class CompilerDirectives {
    private CompilerDirectives() {}

    static void install() {
        String file = System.getProperty("meshlake.compiler");
        if (file == null) {
            return;
        }
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "compilerDirectivesAdd",
                            new Object[] {new String[] {'"' + file + '"'}},
                            new String[] {String[].class.getName()});
        } catch (JMException | RuntimeException notHotSpot) {
            // The directives only save time.
        }
    }
}
