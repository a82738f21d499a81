package dev.adasim.dasd.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.adasim.dasd.host.MemoryStorage;
import dev.adasim.device.DiskModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks that are written again and again between two checkpoints, as those of a log are. */
class JournalTest {
    private static final int BLOCKS = 810;

    private final byte[][] expected = new byte[BLOCKS][Blocks.SIZE];

    @TempDir
    Path folder;

    /** A copy of an open site's files is what a killed process leaves. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void everyCommitIsInTheFilesOfAnOpenSite(long seed) throws IOException {
        var random = new SplittableRandom(seed);
        Path live = folder.resolve("live");
        try (Site site = Site.openOrCreate(live)) {
            DataSet dataSet = Blocks.onTwoVolumes(site);
            for (int commit = 1; commit <= 120; commit++) {
                int edits = commit % 17 == 0 ? 1000 : 1 + random.nextInt(3);
                site.atomically(() -> random.ints(edits, 0, edits > 3 ? BLOCKS : 4)
                        .boxed()
                        .toList()
                        .forEach(number -> edit(dataSet, number, random)));
                if (commit % 7 == 0) {
                    overwriteAndUndo(site, dataSet);
                }
                if (commit == 60) {
                    // The checkpoint that follows makes the journal start again, over its old frames.
                    site.initVolume("C", DiskModel.named("3390-3:3"));
                }
                site.sync();
                if (commit % 10 == 1) {
                    try (Site copy = Site.open(copyOf(live, "copy" + commit))) {
                        assertHolds(copy);
                    }
                }
            }
        }
    }

    @Test
    void aBlockThatGainsAFewBytesCostsTheHostAFewBytes() {
        var host = new MemoryStorage();
        try (Site site = Site.open(host)) {
            DataSet dataSet = Blocks.onTwoVolumes(site);
            site.sync();
            long before = host.bytes();
            for (int end = 10; end <= 2000; end += 10) {
                Arrays.fill(expected[0], 0, end, (byte) 1);
                dataSet.write(0, expected[0]);
                site.sync();
            }
            assertThat(host.bytes() - before).isLessThan(200 * Blocks.SIZE / 10);
            try (Site survivor = Site.open(host.survivor(1))) {
                assertHolds(survivor);
            }
        }
    }

    @Test
    void theChangesOfALostVolumeArePassedOver() {
        var host = new MemoryStorage();
        var random = new SplittableRandom(1);
        try (Site site = Site.open(host)) {
            Blocks.onTwoVolumes(site);
            site.initVolume("LOST", DiskModel.named("3390-3:3"));
            DataSet lost = site.allocate("TEST.LOST", List.of("LOST"), 1);
            lost.format(Blocks.SIZE);
            site.sync();
            DataSet kept = site.dataSet("TEST.BLOCKS").orElseThrow();
            for (int commit = 1; commit <= 20; commit++) {
                lost.write(0, Blocks.block(commit));
                edit(kept, 0, random);
                site.sync();
            }
            try (Site survivor = Site.openWithout(host.survivor(1), "LOST")) {
                assertThat(survivor.findVolume("LOST")).isEmpty();
                assertHolds(survivor);
            }
        }
    }

    /** Changes up to four stretches of any length, or clears the block. */
    private void edit(DataSet dataSet, int number, SplittableRandom random) {
        byte[] block = expected[number];
        for (int stretches = random.nextInt(5); stretches > 0; stretches--) {
            int start = random.nextInt(-100, block.length);
            int end = Math.min(block.length, start + (1 << random.nextInt(12)));
            for (int index = Math.max(0, start); index < end; index++) {
                block[index] = (byte) random.nextInt();
            }
        }
        if (random.nextInt(15) == 0) {
            Arrays.fill(block, (byte) 0);
        }
        dataSet.write(number, block);
    }

    private static void overwriteAndUndo(Site site, DataSet dataSet) {
        assertThatThrownBy(() -> site.atomically(() -> {
                    dataSet.write(0, List.of(Blocks.block(1), Blocks.block(2)));
                    throw new IllegalStateException("undo");
                }))
                .hasMessage("undo");
    }

    private Path copyOf(Path site, String name) throws IOException {
        Path copy = Files.createDirectory(folder.resolve(name));
        try (Stream<Path> files = Files.list(site)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        return copy;
    }

    private void assertHolds(Site site) {
        DataSet dataSet = site.dataSet("TEST.BLOCKS").orElseThrow();
        byte[] block = new byte[Blocks.SIZE];
        for (int number = 0; number < BLOCKS; number++) {
            dataSet.read(number, block);
            assertThat(Arrays.mismatch(block, expected[number]))
                    .as("first wrong byte of block %d", number)
                    .isNegative();
        }
    }
}
