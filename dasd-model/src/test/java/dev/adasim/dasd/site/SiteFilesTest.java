package dev.adasim.dasd.site;

import static dev.adasim.dasd.site.Blocks.block;
import static dev.adasim.dasd.site.Blocks.seedAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.adasim.ckd.track.TrackFullException;
import dev.adasim.dasd.channel.Check;
import dev.adasim.dasd.channel.IoErrorException;
import dev.adasim.dasd.host.MemoryStorage;
import dev.adasim.device.DiskModel;
import dev.adasim.error.BadInputException;
import dev.adasim.error.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a site costs the host, and what happens when its files are damaged. */
class SiteFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"3390-54, 55", "3390-A, 1004"})
    void aFullyFormattedVolumeTakesUnderOneMegabyte(String model, long gigabytes) throws IOException {
        try (Site site = Site.openOrCreate(folder)) {
            Volume volume = site.initVolume("BIG", DiskModel.named(model));
            site.sync();
            site.allocate("FIRST", List.of("BIG"), 50_000).format(56_664);
            site.allocate("REST", List.of("BIG"), Math.min(volume.freeCylinders(), 1_000_000))
                    .format(56_664);
            if (volume.freeCylinders() > 0) {
                site.allocate("LAST", List.of("BIG"), volume.freeCylinders()).format(56_664);
            }
            site.sync();

            assertThat(site.dataSets().stream().mapToLong(DataSet::blocks).sum() * 56_664 / 1_000_000_000)
                    .isEqualTo(gigabytes);
            assertThat(folderBytes()).isLessThan(20_000);
        }
        assertThat(folderBytes()).isLessThan(20_000);
    }

    private long folderBytes() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }

    @Test
    void aCommitIsOneWriteAndOneSync() {
        var host = new MemoryStorage();
        try (Site site = Site.open(host)) {
            DataSet dataSet = Blocks.onTwoVolumes(site);
            site.sync();
            long writes = host.writes();
            long syncs = host.syncs();
            for (int commit = 1; commit <= 100; commit++) {
                site.atomically(() -> List.of(0, 800).forEach(number -> dataSet.write(number, block(1))));
                site.sync();
            }
            assertThat(host.syncs() - syncs).isEqualTo(100);
            assertThat(host.writes() - writes).isEqualTo(200);
        }
    }

    @Test
    void readingWritesNothingAndRewritingReusesSpace() {
        var host = new MemoryStorage();
        for (int session = 0; session < 10; session++) {
            try (Site site = Site.open(host)) {
                DataSet dataSet = site.dataSet("TEST.BLOCKS").orElseGet(() -> Blocks.onTwoVolumes(site));
                IntStream.range(0, 100).forEach(number -> dataSet.write(number, block(1)));
            }
        }
        assertThat(host.bytes()).isLessThan(210L * Blocks.SIZE);

        long writes = host.writes();
        try (Site site = Site.open(host)) {
            assertThat(SiteCheck.of(site).problems()).isEmpty();
        }
        assertThat(host.writes()).isEqualTo(writes);
    }

    @Test
    void equalWorkGivesEqualFiles() throws IOException {
        for (String name : List.of("one", "two")) {
            try (Site site = Site.openOrCreate(folder.resolve(name))) {
                DataSet dataSet = Blocks.onTwoVolumes(site);
                new SplittableRandom(1).longs(300, 1, 810).forEach(number -> dataSet.write(number, block(number)));
            }
        }
        for (String file : List.of("catalog", "volume-A", "volume-B")) {
            assertThat(Files.mismatch(
                            folder.resolve("one").resolve(file),
                            folder.resolve("two").resolve(file)))
                    .isEqualTo(-1);
        }
    }

    @Test
    void aChangedByteIsADataCheckOnThatRecordAlone() throws IOException {
        writeTwoBlocks();
        flipByte("volume-A", -100);

        try (Site site = Site.open(folder)) {
            DataSet dataSet = site.dataSets().get(0);
            assertThat(seedAt(dataSet, 0)).isEqualTo(1);
            assertThatThrownBy(() -> seedAt(dataSet, 1))
                    .isInstanceOfSatisfying(
                            IoErrorException.class,
                            error -> assertThat(error.result().is(Check.DATA_CHECK))
                                    .isTrue());
            assertThat(SiteCheck.of(site).problems())
                    .singleElement()
                    .asString()
                    .contains("record 2 of cylinder 1 head 0 on A fails its checksum");
            dataSet.write(1, block(3));
            assertThat(SiteCheck.of(site).problems()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "catalog, 11, has format version 3",
        "volume-B, 11, has format version 3",
        "catalog, 0, adasim did not write it",
        "catalog, 40, fails its checksum"
    })
    void aDamagedOrNewerFileIsRefusedByName(String file, int position, String message) throws IOException {
        writeTwoBlocks();
        flipByte(file, position);

        assertThatThrownBy(() -> Site.open(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(file, message);
        flipByte(file, position);
        Site.open(folder).close();
    }

    @ParameterizedTest
    @CsvSource({"catalog, has lost its catalog", "volume-B, volume-B is missing"})
    void aMissingFileIsNotTakenForAnEmptyOne(String file, String message) throws IOException {
        writeTwoBlocks();
        Files.delete(folder.resolve(file));

        assertThatThrownBy(() -> Site.openOrCreate(folder)).hasMessageContaining(message);
    }

    @Test
    void damageBeforeALaterCommitIsNotTakenForTheJournalsEnd() {
        var host = new MemoryStorage();
        Site site = Site.open(host);
        DataSet dataSet = Blocks.onTwoVolumes(site);
        for (int number = 0; number < 3; number++) {
            site.sync();
            dataSet.write(number, block(1));
        }
        MemoryStorage survivor = host.survivor(0);
        survivor.file("journal").write(100, new byte[8], 0, 8);

        assertThatThrownBy(() -> Site.open(survivor)).hasMessageContaining("journal is damaged at byte 0");
    }

    @Test
    void aSiteIsOpenOnlyOnce() {
        try (Site site = Site.openOrCreate(folder)) {
            assertThatThrownBy(() -> Site.open(folder.resolve("."))).hasMessageContaining("already open");
            site.initVolume("A", DiskModel.named("3390"));
        }
        Site.open(folder).close();
    }

    @Test
    void aLinkInTheFolderIsNotFollowed(@TempDir Path elsewhere) throws IOException {
        Path outside = Files.writeString(elsewhere.resolve("mine"), "mine");
        Files.createSymbolicLink(folder.resolve("volume-A"), outside);

        try (Site site = Site.openOrCreate(folder)) {
            assertThatThrownBy(() -> site.initVolume("A", DiskModel.named("3390")))
                    .isInstanceOf(RefusedException.class);
        }
        assertThat(outside).hasContent("mine");
    }

    @Test
    void aFailedImportLeavesNothing() {
        try (Site site = Site.openOrCreate(folder)) {
            assertThatThrownBy(() ->
                            site.importVolume("A", DiskModel.named("3380"), tracks -> tracks.format(0, 1, 20, 0, 2004)))
                    .isInstanceOf(TrackFullException.class);
            assertThat(site.volumes()).isEmpty();
        }
        assertThat(folder.resolve("volume-A")).doesNotExist();
    }

    /** The stored site holds one record in its volume file, and a format, a replacement and an update in its journal. */
    @Test
    void aCrashedSiteOfFormatVersion1Opens() throws IOException {
        for (String file : List.of("catalog", "journal", "volume-A")) {
            try (InputStream stored = getClass().getResourceAsStream("version-1/" + file)) {
                Files.copy(stored, folder.resolve(file));
            }
        }

        try (Site site = Site.open(folder)) {
            assertThat(Blocks.seeds(site.dataSet("BLOCKS").orElseThrow())).isEqualTo(Map.of(1L, 1L, 2L, 2L));
            assertThat(site.dataSet("TEXT").orElseThrow().reader().next()).containsExactly(1, 2, 3);
            assertThat(site.dataSet("ZEROS").orElseThrow().blocks()).isEqualTo(15 * 12);
            assertThat(SiteCheck.of(site).problems()).isEmpty();
        }
    }

    private void writeTwoBlocks() {
        try (Site site = Site.openOrCreate(folder)) {
            Blocks.onTwoVolumes(site).write(0, List.of(block(1), block(2)));
        }
    }

    /** A negative position counts from the end. */
    private void flipByte(String file, int position) throws IOException {
        byte[] bytes = Files.readAllBytes(folder.resolve(file));
        bytes[Math.floorMod(position, bytes.length)] ^= 2;
        Files.write(folder.resolve(file), bytes);
    }

    @Test
    void aClockOfANewerVersionIsRefusedByName() throws IOException {
        Site.openOrCreate(folder).close();
        ByteBuffer clock = ByteBuffer.allocate(16).putInt(2).putLong(1000);
        CRC32C checksum = new CRC32C();
        checksum.update(clock.array(), 0, 12);
        Files.write(
                folder.resolve("clock"), clock.putInt((int) checksum.getValue()).array());

        try (Site site = Site.open(folder)) {
            assertThatThrownBy(site::time).hasMessageContaining("file clock has format version 2");
        }
    }
}
