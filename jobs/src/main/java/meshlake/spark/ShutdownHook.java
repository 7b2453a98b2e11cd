package meshlake.spark;

/** An action that runs if the JVM is told to stop, as by Ctrl-C or SIGTERM, before this object is closed. */
public final class ShutdownHook implements AutoCloseable {
    private final Thread hook;

    public ShutdownHook(Runnable action) {
        hook = new Thread(action, "on-shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public static boolean isJvmStopping() {
        try {
            Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
            return false;
        } catch (IllegalStateException stopping) {
            return true;
        }
    }

    @Override
    public void close() {
        if (!isJvmStopping()) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
    }
}
