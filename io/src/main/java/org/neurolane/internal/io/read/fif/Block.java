package org.neurolane.internal.io.read.fif;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.io.read.source.Bytes;

/** A node of a FIF file's tree: tags, and further blocks. Tags hold big-endian data, which is read on demand. */
record Block(Bytes file, int kind, List<Tag> tags, List<Block> children) {
    private static final int BLOCK_START = 104;
    private static final int BLOCK_END = 105;
    private static final int MAX_DEPTH = 64;

    /** Walks the chain of tags. Each starts with its kind, type, size and the position of the next. */
    static Block parse(Bytes file) {
        Deque<Block> open = new ArrayDeque<>(List.of(new Block(file, 0, new ArrayList<>(), new ArrayList<>())));
        Set<Integer> jumps = new HashSet<>();
        int next = 0;
        for (long at = 0; next != -1 && at != file.size(); ) {
            ByteBuffer header = file.read(at, 16).order(ByteOrder.BIG_ENDIAN);
            var tag = new Tag(
                    header.getInt(0), header.getInt(4), file.slice(at + 16, Integer.toUnsignedLong(header.getInt(8))));
            next = header.getInt(12);
            if (tag.kind() == 0 || next < -1 || (next > 0 && !jumps.add(next))) {
                throw file.damaged("its chain of tags breaks at byte " + at);
            }
            place(tag, open);
            at = next > 0 ? next : at + 16 + tag.data().size();
        }
        // Some writers leave the outermost block open before the closing tag.
        if (open.size() > (next == -1 ? 2 : 1)) {
            throw file.damaged("it ends in the middle of a block");
        }
        return open.getLast();
    }

    private static void place(Tag tag, Deque<Block> open) {
        Block current = open.getFirst();
        if (tag.kind() == BLOCK_START) {
            if (open.size() > MAX_DEPTH) {
                throw current.file.damaged("its blocks nest deeper than " + MAX_DEPTH);
            }
            var child = new Block(current.file, tag.integer(), new ArrayList<>(), new ArrayList<>());
            current.children.add(child);
            open.push(child);
        } else if (tag.kind() != BLOCK_END) {
            current.tags.add(tag);
        } else if (open.size() > 1) {
            open.pop();
        }
    }

    /** The blocks of a kind at any depth below this one. */
    List<Block> blocks(int wanted) {
        List<Block> found = new ArrayList<>();
        for (Block child : children) {
            if (child.kind == wanted) {
                found.add(child);
            }
            found.addAll(child.blocks(wanted));
        }
        return found;
    }

    Optional<Block> block(int wanted) {
        return blocks(wanted).stream().findFirst();
    }

    List<Tag> tags(int wanted) {
        return Each.filter(tags, tag -> tag.kind() == wanted);
    }

    Optional<Tag> tag(int wanted) {
        return tags(wanted).stream().findFirst();
    }

    Tag required(int wanted, String what) {
        return tag(wanted).orElseThrow(() -> file.damaged("it does not state " + what));
    }
}
