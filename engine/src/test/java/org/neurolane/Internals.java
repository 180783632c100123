package org.neurolane;

import org.neurolane.internal.engine.group.GroupAnalysis;
import org.neurolane.internal.engine.group.Member;
import org.neurolane.internal.engine.result.GroupMaps;
import org.neurolane.internal.engine.settings.Settings;

/** What tests of other packages may see of the API's classes. */
public final class Internals {
    private Internals() {}

    public static Settings settings(Decoding decoding) {
        return decoding.settings();
    }

    public static GroupResult view(GroupAnalysis analysis) {
        return new GroupView(new GroupMaps(analysis.runInMemory()));
    }

    public static Member member(SubjectMap map) {
        return ((MemberView) map).member();
    }
}
