package dev.apsis.testing;

import dev.apsis.database.Address;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.CompletableFuture;

/** Carries connections to the test's database, and can fall silent without closing them, as a lost network does. */
public final class Relay implements AutoCloseable {
    private final ServerSocket listener;
    private final Address database;
    private final URI target;
    private volatile CompletableFuture<Void> thawed = CompletableFuture.completedFuture(null);

    public Relay(Address database) {
        this.database = database;
        this.target = URI.create(database.url().substring("jdbc:".length()));
        try {
            listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inBackground(this::accept);
    }

    /** The database as it is reached through this relay. */
    public Address address() {
        return new Address(
                database.url().replace(target.getAuthority(), "127.0.0.1:" + listener.getLocalPort()),
                database.username(),
                database.password());
    }

    public void freeze() {
        thawed = new CompletableFuture<>();
    }

    public void thaw() {
        thawed.complete(null);
    }

    private void accept() {
        try {
            while (true) {
                Socket client = listener.accept();
                Socket server = new Socket(target.getHost(), target.getPort());
                inBackground(() -> carry(client, server));
                inBackground(() -> carry(server, client));
            }
        } catch (IOException e) {
            if (!listener.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void carry(Socket from, Socket to) {
        byte[] buffer = new byte[1 << 16];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            for (int count = 0; count >= 0; count = from.getInputStream().read(buffer)) {
                thawed.join();
                to.getOutputStream().write(buffer, 0, count);
            }
            thawed.join();
        } catch (IOException closed) {
            // One side has gone, and closing both passes that on.
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "relay");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        thaw();
        listener.close();
    }
}
