package org.titrate.audit.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.note.Signer;
import org.titrate.audit.note.VerifierKey;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;

/** An engine's key folder, as it was when opened. Thread-safe. */
public final class EngineKeys {
  private static final String FILE = "titrate.keys";
  private static final int MAX_BYTES = 1 << 16;

  private final KeyFile file;
  // Made at the first signature, so that commands which only read never load the signing library.
  private volatile @Nullable Signer signer;

  private EngineKeys(KeyFile file) {
    this.file = file;
  }

  /**
   * Opens the folder. Keys are made only for a store with no trials: new ones could neither
   * continue a trial's draws nor be told from a forger's.
   */
  public static EngineKeys open(Path folder, boolean trialsExist) {
    if (Files.notExists(folder.resolve(FILE))) {
      if (trialsExist) {
        throw new BadInputException(
            "the store holds trials but its keys are missing: put "
                + folder.resolve(FILE)
                + " back from a backup. New keys could not continue the trials' draws, so none"
                + " were made");
      }
      return changing(
          folder, () -> existIn(folder) ? read(folder) : write(folder, KeyFile.generate()));
    }
    return new EngineKeys(read(folder));
  }

  public static boolean existIn(Path folder) {
    return Files.exists(folder.resolve(FILE));
  }

  /**
   * Replaces the signing key and keeps the secret. The public half of each earlier key is kept, so
   * that checkpoints held from before still verify.
   */
  public static EngineKeys rotate(Path folder) {
    if (!existIn(folder)) {
      throw new BadInputException(folder.resolve(FILE) + ": no keys to rotate");
    }
    return changing(
        folder,
        () -> {
          KeyFile old = read(folder);
          if (old.verifiers().size() >= VerifierKey.MAX_KEYS) {
            throw new RefusedException(
                "too-many-keys", "A key folder holds at most " + VerifierKey.MAX_KEYS + " keys.");
          }
          return write(folder, old.rotated());
        });
  }

  /** Copies the keys of one folder to another that has none, for a backup or a restore. */
  public static EngineKeys copy(Path from, Path to) {
    KeyFile source = read(from);
    return changing(
        to,
        () -> {
          if (existIn(to) && !read(to).text().equals(source.text())) {
            throw new RefusedException("other-keys", to + " already holds other keys.");
          }
          return write(to, source);
        });
  }

  /** Whether anyone but the owner may read or change the folder's keys. */
  public static boolean areExposedIn(Path folder) {
    try {
      return OwnerOnlyFiles.isOpenToOthers(folder.resolve(FILE));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Keys that are stored nowhere. */
  public static EngineKeys ephemeral() {
    return new EngineKeys(KeyFile.generate());
  }

  /** The 32 bytes behind draw chains and command digests. Never rotated. */
  public byte[] secret() {
    return file.secret();
  }

  /** The public keys: the one that signs now, then the retired ones, newest first. */
  public List<VerifierKey> verifierKeys() {
    return file.verifiers();
  }

  /** A signed checkpoint of a trial's log; its {@code toString} is what a reply carries. */
  public SignedNote checkpoint(String trial, MerkleFrontier tree) {
    Signer current = signer;
    if (current == null) {
      current = file.signer();
      signer = current;
    }
    return current.sign(Checkpoint.of(trial, tree));
  }

  /** A file lock belongs to the whole process, so threads take turns for it. */
  private static synchronized EngineKeys changing(Path folder, Supplier<KeyFile> change) {
    try {
      OwnerOnlyFiles.createFolder(folder);
      try (FileChannel turn = OwnerOnlyFiles.openToLock(folder.resolve(".lock"))) {
        turn.lock();
        return new EngineKeys(change.get());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static KeyFile read(Path folder) {
    Path path = folder.resolve(FILE);
    try (InputStream in = Files.newInputStream(path)) {
      return KeyFile.parse(new String(in.readNBytes(MAX_BYTES), UTF_8));
    } catch (BadInputException e) {
      throw e.in(path.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static KeyFile write(Path folder, KeyFile keys) {
    try {
      OwnerOnlyFiles.replace(folder.resolve(FILE), keys.text());
      return keys;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
