import java.io.*;
import java.lang.reflect.*;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Runs a program once per request from the supervisor, in one warm JVM. Each case has a class loader,
 * a thread and streams of its own. The protocol is in src/runner/supervisor/server.rs. The arguments
 * are the class path, the main class (empty for a jar's own) and the program's arguments.
 *
 * <p>It halts as soon as a program could behave otherwise than in its own JVM. The supervisor then uses exec.
 */
public final class GiftbenchServer {
    /** The supervisor does not measure a server itself, so a longer case is left to an exec. */
    private static final long LONGEST_MILLIS = 1000;
    /** The time that threads get to unwind after an exit. */
    private static final long GRACE_MILLIS = 100;

    /** The program's classes have these in place of FileDescriptor's, so that it may close them. */
    public static FileDescriptor in, out, err;

    private static Case current;

    /** Stands in for System.exit. What the program does while it unwinds reaches no stream. */
    public static void exit(int status) {
        current.end(status);
        throw new Exit();
    }

    private static final class Exit extends Error {
        Exit() {
            super(null, null, false, false);
        }
    }

    static Error giveUp() {
        Runtime.getRuntime().halt(1);
        return new Exit();
    }

    public static void main(String[] words) {
        try {
            serve(new GiftbenchLoader.Program(words[0], words[1]), words.length - 2);
        } catch (Throwable error) {
            // If the program is at fault, the exec that follows shows it.
        }
        throw giveUp();
    }

    private static void serve(GiftbenchLoader.Program program, int count) throws Exception {
        FileDescriptor socket = new FileDescriptor();
        Field number = FileDescriptor.class.getDeclaredField("fd");
        number.setAccessible(true);
        number.setInt(socket, Integer.parseInt(System.getenv("GIFTBENCH_SERVER").split(",")[0]));
        InputStream requests = new FileInputStream(socket);
        OutputStream replies = new FileOutputStream(socket);
        Runtime runtime = Runtime.getRuntime();
        byte[] request = new byte[4096];
        for (int length; (length = requests.read(request)) > 0; ) {
            String[] fields = new String(request, 0, length, "UTF-8").split("\0", -1);
            long used = runtime.totalMemory() - runtime.freeMemory(), began = System.nanoTime();
            current = new Case();
            int status = current.run(program, java.util.Arrays.copyOfRange(fields, 1, 1 + count));
            long micros = (System.nanoTime() - began) / 1000;
            long grown = Math.max(0, runtime.totalMemory() - runtime.freeMemory() - used);
            // The heap may be twice the limit, so this is half of the limit.
            if (grown > runtime.maxMemory() / 4) return;
            if (used + grown > runtime.maxMemory() / 8) System.gc();
            ByteBuffer reply = ByteBuffer.allocate(32).order(ByteOrder.nativeOrder());
            replies.write(reply.putLong((status & 0xFF) << 8).putLong(micros).putLong(grown >> 10).array());
        }
    }

    private static final class Case extends ThreadGroup {
        private final FileInputStream input = new FileInputStream("/proc/self/fd/0");
        private final FileOutputStream output = new FileOutputStream("/proc/self/fd/1", true);
        private final FileOutputStream errors = new FileOutputStream("/proc/self/fd/2", true);
        private volatile Integer status;
        private volatile boolean hasThrown;

        Case() throws IOException {
            super("main");
            in = input.getFD();
            out = output.getFD();
            err = errors.getFD();
            System.setIn(new BufferedInputStream(input));
            System.setOut(new PrintStream(new BufferedOutputStream(output, 128), true));
            System.setErr(new PrintStream(new BufferedOutputStream(errors, 128), true));
        }

        int run(GiftbenchLoader.Program program, String[] arguments) throws Exception {
            ClassLoader loader = new GiftbenchLoader(program);
            Method entry = Class.forName(program.mainClass, false, loader).getMethod("main", String[].class);
            if (!Modifier.isStatic(entry.getModifiers())) throw giveUp();
            entry.setAccessible(true);
            Thread main = new Thread(this, () -> call(entry, arguments), "main");
            main.setContextClassLoader(loader);
            main.start();
            awaitThreads();
            end(hasThrown ? 1 : 0);
            return status;
        }

        private void call(Method entry, String[] arguments) {
            try {
                entry.invoke(null, (Object) arguments);
            } catch (Throwable thrown) {
                hasThrown = true;
                uncaughtException(Thread.currentThread(), thrown.getCause() == null ? thrown : thrown.getCause());
            }
        }

        /** Every thread has to end, since none may live on into the next case. */
        private void awaitThreads() throws InterruptedException {
            long deadline = System.currentTimeMillis() + LONGEST_MILLIS;
            // A thread that ends may have started another, so the group is asked again after each.
            for (Thread[] alive = new Thread[1]; enumerate(alive) > 0; alive[0].join(GRACE_MILLIS)) {
                long now = System.currentTimeMillis();
                if (now > deadline || alive[0].isDaemon()) throw giveUp();
                if (status != null) deadline = Math.min(deadline, now + GRACE_MILLIS);
            }
        }

        synchronized void end(int wanted) {
            if (status != null) return;
            status = wanted;
            try {
                input.close();
                output.close();
                errors.close();
            } catch (IOException error) {
                throw giveUp();
            }
        }

        @Override
        public void uncaughtException(Thread thread, Throwable thrown) {
            if (status == null) super.uncaughtException(thread, thrown);
        }
    }
}
