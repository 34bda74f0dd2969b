package dev.apsis.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.springframework.util.FileSystemUtils;

/** The embedded server's files under the home folder, held by one service at a time. */
final class ServerFolder implements Closeable {
    private static final Duration STOP_WAIT = Duration.ofSeconds(5);
    private static final Duration STOP_POLL = Duration.ofMillis(20);

    private final Path root;
    private final FileChannel lock;

    private ServerFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    static ServerFolder claim(Path home) {
        try {
            Path root = Files.createDirectories(home.resolve("postgres")).toRealPath();
            restrict(root, "rwx------");
            FileChannel lock =
                    FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() != null) {
                return new ServerFolder(root, lock);
            }
            lock.close();
            throw inUse(home);
        } catch (OverlappingFileLockException e) {
            throw inUse(home);
        } catch (IOException e) {
            throw new StartupRefusal(
                    "The home folder " + home + " cannot be written: " + e, "Set APSIS_HOME to a folder that can be.");
        }
    }

    private static StartupRefusal inUse(Path home) {
        return new StartupRefusal(
                "Another Apsis service is already running on the home folder " + home + ".",
                "Stop it, or give this one its own APSIS_HOME. To run several nodes on the same jobs, point them all"
                        + " at one PostgreSQL server with SPRING_DATASOURCE_URL.");
    }

    Path binaries() {
        return root.resolve("binaries");
    }

    Path data() {
        return root.resolve("data");
    }

    Path log() {
        return root.resolve("server.log");
    }

    Path passwordFile() {
        return root.resolve("password");
    }

    /** Exists from before initdb until the first good start, while the data folder can hold nothing of value. */
    private Path initialisingMark() {
        return root.resolve("initialising");
    }

    private Path pidFile() {
        return data().resolve("postmaster.pid");
    }

    /** Clears what an interrupted first start left behind, and returns the password, new for a new database. */
    String prepare() throws IOException {
        try (DirectoryStream<Path> versions = Files.newDirectoryStream(Files.createDirectories(binaries()))) {
            for (Path version : versions) {
                // Zonky writes this file last, and otherwise trusts whatever it finds half unpacked.
                if (Files.notExists(version.resolve(".exists"))) {
                    FileSystemUtils.deleteRecursively(version);
                }
            }
        }
        // After a start that failed, Zonky would still hold its lock on this file. Our own lock does that job.
        Files.deleteIfExists(data().resolve("epg-lock"));
        if (Files.exists(initialisingMark())) {
            FileSystemUtils.deleteRecursively(data());
        }
        if (Files.notExists(data())) {
            Files.writeString(initialisingMark(), "");
            byte[] secret = new byte[24];
            new SecureRandom().nextBytes(secret);
            Files.writeString(passwordFile(), HexFormat.of().formatHex(secret));
            force(passwordFile());
        } else {
            // PostgreSQL refuses a folder that others can read, as a restored copy often is.
            restrict(data(), "rwx------");
        }
        restrict(passwordFile(), "rw-------");
        return Files.readString(passwordFile()).strip();
    }

    void markInitialised() throws IOException {
        if (Files.deleteIfExists(initialisingMark()) && isPosix(root)) {
            force(root);
        }
    }

    /** The live server of this folder. Its program must be this folder's, because process ids are reused. */
    Optional<ProcessHandle> server() throws IOException {
        return recordedProcess().filter(this::runsOurProgram);
    }

    private boolean runsOurProgram(ProcessHandle process) {
        return process.info()
                .command()
                .filter(command -> Path.of(command).startsWith(binaries()))
                .isPresent();
    }

    /** The server and its children, found without the pid file, which may be damaged while they still run. */
    private List<ProcessHandle> processes() {
        return ProcessHandle.allProcesses().filter(this::runsOurProgram).toList();
    }

    private Optional<ProcessHandle> recordedProcess() throws IOException {
        try {
            return ProcessHandle.of(Long.parseLong(Files.readString(pidFile(), ISO_8859_1)
                    .lines()
                    .findFirst()
                    .orElse("")
                    .strip()));
        } catch (NoSuchFileException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** Stops a server that outlived its service, as one does after kill -9, and clears what a dead one has left. */
    void stopOrphan() throws IOException {
        if (Files.notExists(pidFile())) {
            return;
        }
        processes().stream()
                .filter(process -> process.parent().filter(this::runsOurProgram).isEmpty())
                .forEach(ProcessHandle::destroy);
        if (!awaitExit()) {
            // A client is holding it open. The log is replayed at the next start, so nothing committed is lost.
            processes().forEach(ProcessHandle::destroyForcibly);
        }
        if (awaitExit() && !namesAnotherServer()) {
            // PostgreSQL would refuse a file that a power cut left empty, or whose id some other program now has.
            Files.deleteIfExists(pidFile());
        }
    }

    /** Whether someone has started another copy of PostgreSQL on this data by hand. Its lock must stay. */
    private boolean namesAnotherServer() throws IOException {
        return recordedProcess()
                .flatMap(process -> process.info().commandLine())
                .filter(line -> line.contains("postgres") && line.contains(data().toString()))
                .isPresent();
    }

    private boolean awaitExit() {
        long deadline = System.nanoTime() + STOP_WAIT.toNanos();
        while (!processes().isEmpty() && System.nanoTime() < deadline) {
            LockSupport.parkNanos(STOP_POLL.toNanos());
        }
        return processes().isEmpty();
    }

    private static void force(Path path) throws IOException {
        try (FileChannel channel =
                FileChannel.open(path, Files.isDirectory(path) ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }

    private static void restrict(Path path, String permissions) throws IOException {
        if (isPosix(path)) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
        }
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
