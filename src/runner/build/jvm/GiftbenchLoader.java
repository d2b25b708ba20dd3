import java.io.*;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.jar.JarFile;

/** Loads a program's classes afresh for one case, and redirects their exits and file descriptors to the server. */
final class GiftbenchLoader extends ClassLoader {
    private static final ClassLoader PLATFORM = ClassLoader.getSystemClassLoader().getParent();
    private static final String SERVER = "GiftbenchServer";
    /** The server has a member of the same name and type for each. */
    private static final List<String> REDIRECTED = Arrays.asList(
        "java/lang/System.exit", "java/io/FileDescriptor.in", "java/io/FileDescriptor.out", "java/io/FileDescriptor.err");
    /** The effects of these would outlast the case, or come only after it. */
    private static final List<String> UNSUPPORTED = Arrays.asList(
        "java/lang/Runtime.addShutdownHook", "java/lang/Runtime.exec", "java/lang/ProcessBuilder.start",
        "java/lang/System.console", "java/lang/System.setSecurityManager");

    /** The class files, which are read and redirected once for all cases. */
    static final class Program {
        final String mainClass;
        private final URLClassLoader files;
        private final Map<String, byte[]> classes = new HashMap<>();

        Program(String path, String main) throws IOException {
            List<URL> places = new ArrayList<>();
            for (String place : path.split(":")) places.add(new File(place).toURI().toURL());
            files = new URLClassLoader(places.toArray(new URL[0]), PLATFORM);
            mainClass = main.isEmpty() ? new JarFile(path).getManifest().getMainAttributes().getValue("Main-Class") : main;
        }

        synchronized byte[] code(String name) throws ClassNotFoundException, IOException {
            if (!classes.containsKey(name)) {
                URL place = files.findResource(name.replace('.', '/') + ".class");
                if (place == null) throw new ClassNotFoundException(name);
                java.net.URLConnection file = place.openConnection();
                byte[] bytes = new byte[file.getContentLength()];
                try (DataInputStream stream = new DataInputStream(file.getInputStream())) {
                    stream.readFully(bytes);
                }
                classes.put(name, redirected(bytes));
            }
            return classes.get(name);
        }
    }

    private final Program program;

    GiftbenchLoader(Program program) {
        super(PLATFORM);
        this.program = program;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (name.equals(SERVER)) return GiftbenchServer.class;
        // Of Kotlin's large library, only the console keeps state from one case to the next.
        if (name.startsWith("kotlin.") && !name.startsWith("kotlin.io.")) return program.files.loadClass(name);
        try {
            byte[] code = program.code(name);
            return defineClass(name, code, 0, code.length);
        } catch (IOException error) {
            throw GiftbenchServer.giveUp();
        }
    }

    /** Adds the server to a class file's constant pool, and makes it the owner of the redirected members. */
    private static byte[] redirected(byte[] bytes) throws IOException {
        final int text = 1, aClass = 7, field = 9, method = 10;
        // For each tag, the bytes that follow it in an entry. A text has two for its length, and then the text.
        final int[] lengths = {0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};
        ByteBuffer file = ByteBuffer.wrap(bytes);
        int count = file.getChar(8), end = 10;
        int[] starts = new int[count];
        String[] texts = new String[count];
        for (int entry = 1; entry < count; entry += lengths[bytes[starts[entry]]] == 8 ? 2 : 1) {
            starts[entry] = end;
            int extra = bytes[end] == text ? file.getChar(end + 1) : 0;
            if (bytes[end] == text) texts[entry] = new String(bytes, end + 3, extra, "ISO-8859-1");
            end += 1 + lengths[bytes[end]] + extra;
        }
        for (int start : starts) {
            if (start == 0 || (bytes[start] != field && bytes[start] != method)) continue;
            String owner = texts[file.getChar(starts[file.getChar(start + 1)] + 1)];
            String member = owner + "." + texts[file.getChar(starts[file.getChar(start + 3)] + 1)];
            if (UNSUPPORTED.contains(member)) throw GiftbenchServer.giveUp();
            if (REDIRECTED.contains(member)) file.putChar(start + 1, (char) (count + 1));
        }
        if (count + 2 > Character.MAX_VALUE) throw GiftbenchServer.giveUp();
        file.putChar(8, (char) (count + 2));
        ByteArrayOutputStream result = new ByteArrayOutputStream();
        DataOutputStream writer = new DataOutputStream(result);
        writer.write(bytes, 0, end);
        writer.writeByte(text);
        writer.writeUTF(SERVER);
        writer.writeByte(aClass);
        writer.writeChar(count);
        writer.write(bytes, end, bytes.length - end);
        return result.toByteArray();
    }
}
