package dev.adasim.engine.index;

import dev.adasim.device.Component;
import dev.adasim.engine.block.Directory;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.space.ExtentType;
import dev.adasim.engine.space.Fcb;
import dev.adasim.engine.space.FileOption;
import dev.adasim.engine.space.FileSpace;
import java.util.ArrayList;
import java.util.List;

/** The index blocks of one file, by RABN. */
final class IndexBlocks {
    private final FileSpace space;
    private final IndexLayout layout;

    /**
     * A block on the way from the root.
     *
     * @param from where the pointer that was followed starts
     * @param to where it ends
     */
    record Step(long rabn, int level, int from, int to) {}

    IndexBlocks(FileSpace space) {
        this.space = space;
        this.layout = IndexLayout.of(space);
    }

    IndexLayout layout() {
        return layout;
    }

    long root() {
        return space.fcb().get(Fcb.Counter.INDEX_ROOT_RABN);
    }

    int levels() {
        return (int) space.fcb().get(Fcb.Counter.INDEX_LEVELS);
    }

    void setRoot(long rabn, int level) {
        space.fcb().set(Fcb.Counter.INDEX_ROOT_RABN, rabn);
        space.fcb().set(Fcb.Counter.INDEX_LEVELS, level);
    }

    IndexBlock read(long rabn, int level) {
        IndexBlock block = new IndexBlock(layout, space.pool().read(Component.ASSO, rabn));
        if (block.level() != level) {
            throw Response.BAD_INDEX.because(Words.of(
                    "ASSO RABN %d should be an index block of level %d, but says level %d.",
                    rabn, level, block.level()));
        }
        return block;
    }

    /**
     * A cursor that has passed over some of the elements that do not matter to a place. A changed block gets no directory,
     * since that would seldom be used twice.
     */
    ElementCursor near(Target place, long rabn, int level) {
        // The directory is searched while the block's header is still on its way from memory.
        long[] directory = space.pool().directory(Component.ASSO, rabn);
        IndexBlock block = read(rabn, level);
        if (directory == null && isSearchable(block, place) && !space.pool().isChanged(Component.ASSO, rabn)) {
            directory = block.directory(place.order());
            space.pool().keepDirectory(Component.ASSO, rabn, directory);
        }
        if (directory == null || directory.length == 0) {
            return block.elements();
        }
        int first = 0;
        int last = directory.length - 1;
        if (level <= IndexBlock.MAIN_LEVEL) {
            long tag = Directory.tagOf(place.keyPrefix());
            first = Directory.lastBelow(directory, tag);
            last = Directory.lastWith(directory, tag, first);
        }
        ElementCursor cursor = block.elements();
        if (isSearchable(block, place)) {
            cursor.skipTowards(place, directory, first, last);
        }
        return cursor;
    }

    /** The way to a descriptor that the tree lacks leads through blocks whose keys have another order. */
    private static boolean isSearchable(IndexBlock block, Target place) {
        return block.level() > IndexBlock.MAIN_LEVEL || block.descriptor() == place.descriptor();
    }

    IndexBlock update(long rabn) {
        return new IndexBlock(layout, space.pool().update(Component.ASSO, rabn));
    }

    /** Takes a block and gives it a header. */
    long create(int level, int descriptor) {
        boolean compressed = space.fcb().settings().has(FileOption.INDEXCOMPRESSION);
        return create(level, descriptor, compressed);
    }

    long create(int level, int descriptor, boolean compressed) {
        long rabn = space.takeBlock(typeOf(level));
        IndexBlock.empty(layout, space.pool().create(Component.ASSO, rabn), level, descriptor, compressed);
        return rabn;
    }

    void free(Step block) {
        space.freeIndexBlock(typeOf(block.level()), block.rabn());
    }

    /** The blocks from the root down to the place. The path ends early at an MI block without pointers. */
    List<Step> pathTo(Target target) {
        List<Step> path = new ArrayList<>();
        long rabn = root();
        for (int level = levels(); level > IndexBlock.NORMAL_LEVEL; level--) {
            ElementCursor pointers = near(target, rabn, level);
            if (!pointers.next()) {
                path.add(new Step(rabn, level, pointers.offset(), pointers.offset()));
                return path;
            }
            int from;
            int to;
            long child;
            do {
                from = pointers.offset();
                to = pointers.end();
                child = pointers.child();
            } while (pointers.next() && !target.isBelow(pointers));
            path.add(new Step(rabn, level, from, to));
            rabn = child;
        }
        path.add(new Step(rabn, IndexBlock.NORMAL_LEVEL, 0, 0));
        return path;
    }

    private static ExtentType typeOf(int level) {
        return level == IndexBlock.NORMAL_LEVEL ? ExtentType.NI : ExtentType.UI;
    }
}
