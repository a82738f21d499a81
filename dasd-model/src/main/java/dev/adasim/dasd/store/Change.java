package dev.adasim.dasd.store;

import dev.adasim.ckd.track.CountArea;
import dev.adasim.ckd.track.Track;
import dev.adasim.ckd.track.TrackRecord;
import dev.adasim.device.DiskType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One change to a volume, as the journal holds it: a kind (1), and what each kind adds. */
sealed interface Change {
    int FORMAT = 1;
    int REPLACE = 2;
    int UPDATE = 3;
    int AMEND = 4;

    void write(Encoder out);

    void applyTo(VolumeStore volume);

    static Change read(VolumeStore volume, ByteBuffer in) {
        int kind = in.get();
        return switch (kind) {
            case FORMAT -> new Format(Run.read(in));
            case UPDATE -> new Update(in.getInt(), in.getInt(), readRecord(in));
            case AMEND -> Amend.read(volume, in);
            case REPLACE -> Replace.read(volume.model().type(), in);
            default -> throw new IllegalStateException("the journal holds a change of kind " + kind);
        };
    }

    /** The count area, then a byte 0 for zeros, or a byte 1 and the key and data. */
    private static void writeRecord(Encoder out, TrackRecord record) {
        out.putCount(record.count());
        out.putByte(record.isZero() ? 0 : 1);
        if (!record.isZero()) {
            out.room(record.count().keyAndDataLength()).put(record.keyAndData());
        }
    }

    private static TrackRecord readRecord(ByteBuffer in) {
        CountArea count = Encoder.count(in);
        if (in.get() == 0) {
            return TrackRecord.zeroed(count);
        }
        byte[] keyAndData = new byte[count.keyAndDataLength()];
        in.get(keyAndData);
        return TrackRecord.wrap(count, keyAndData);
    }

    record Format(Run run) implements Change {
        @Override
        public void write(Encoder out) {
            run.write(out.putByte(FORMAT));
        }

        @Override
        public void applyTo(VolumeStore volume) {
            volume.applyFormat(run);
        }
    }

    record Replace(Track track) implements Change {
        static Replace read(DiskType type, ByteBuffer in) {
            int number = in.getInt();
            List<TrackRecord> records = new ArrayList<>();
            for (int left = in.getInt(); left > 0; left--) {
                records.add(readRecord(in));
            }
            return new Replace(Track.of(type, number, records));
        }

        @Override
        public void write(Encoder out) {
            out.putByte(REPLACE).putInt(track.number()).putInt(track.size());
            track.records().forEach(record -> writeRecord(out, record));
        }

        @Override
        public void applyTo(VolumeStore volume) {
            volume.applyReplace(track);
        }
    }

    record Update(int track, int index, TrackRecord record) implements Change {
        @Override
        public void write(Encoder out) {
            writeRecord(out.putByte(UPDATE).putInt(track).putInt(index), record);
        }

        @Override
        public void applyTo(VolumeStore volume) {
            volume.applyUpdate(track, index, record);
        }
    }

    /** An update of a record that the journal has already: the track (4), the index (4), the count area, a {@link Difference}. */
    record Amend(int track, int index, TrackRecord earlier, TrackRecord record) implements Change {
        static Amend read(VolumeStore volume, ByteBuffer in) {
            int track = in.getInt();
            int index = in.getInt();
            TrackRecord zeros = TrackRecord.zeroed(Encoder.count(in));
            // The changes of a lost volume are read, but not applied.
            TrackRecord earlier = Objects.requireNonNullElse(volume.recentRecord(track, index), zeros);
            return new Amend(track, index, earlier, Difference.apply(earlier, in));
        }

        @Override
        public void write(Encoder out) {
            out.putByte(AMEND).putInt(track).putInt(index).putCount(record.count());
            Difference.write(earlier, record, out);
        }

        @Override
        public void applyTo(VolumeStore volume) {
            volume.applyUpdate(track, index, record);
        }
    }
}
