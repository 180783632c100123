package org.neurolane;

import org.neurolane.internal.engine.group.Member;

/** A member of a group as the Java API shows it. */
record MemberView(Member member) implements SubjectMap {
    @Override
    public String name() {
        return member.name();
    }
}
