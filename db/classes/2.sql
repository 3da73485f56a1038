-- Saved classes, from format 1 to format 2. This file never changes. It runs with foreign keys off.
-- alek/store/classes_2.py has the functions that it calls.

-- A class's roster.
CREATE TABLE students (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    class_id INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
    name TEXT NOT NULL,                       -- as the teacher sees it; no two in a class differ only in case
    chosen INTEGER NOT NULL DEFAULT 0,        -- the teacher gave the name
    listed INTEGER NOT NULL DEFAULT 0         -- on the class list, and so kept without a hand-in
);
CREATE INDEX students_by_class ON students (class_id);

-- In format 1 a student was a name, in any case.
INSERT INTO students (class_id, name, chosen)
SELECT class_id, min(student), max(student != writer)
FROM hand_ins JOIN assignments ON assignments.id = assignment_id
GROUP BY class_id, in_any_case(student)
ORDER BY min(hand_ins.id);

-- What a class list, a renaming or a merger told of a student. Each hand-in holds the spelling and id that came with it.
CREATE TABLE aliases (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    student_id INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    kind TEXT NOT NULL CHECK (kind IN ('name', 'id')),
    alias TEXT NOT NULL,
    UNIQUE (student_id, kind, alias)
);

-- A row is one version of one file. A student's hand-in is their rows in an assignment.
CREATE TABLE new_hand_ins (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    assignment_id INTEGER NOT NULL REFERENCES assignments ON DELETE CASCADE,
    student_id INTEGER NOT NULL REFERENCES students,
    writer TEXT NOT NULL,                     -- the name as it was read, which a later download will repeat
    sender TEXT,                              -- JSON: the name, id and system that a school's download gave
    file TEXT NOT NULL,
    path TEXT NOT NULL,
    essay TEXT NOT NULL,
    problem TEXT,                             -- why the hand-in is unread; NULL if it was read
    unread_parts TEXT NOT NULL DEFAULT '[]',  -- JSON
    details TEXT NOT NULL DEFAULT '{}',       -- JSON: what its row of a table gave, such as a score or a first language
    words INTEGER NOT NULL DEFAULT 0,
    reading TEXT NOT NULL DEFAULT '',         -- the options that left part of the text unchecked
    signature TEXT,                           -- the model and settings of the last check; NULL while one is due
    reviewed INTEGER NOT NULL DEFAULT 0,
    replaced_by INTEGER REFERENCES hand_ins ON DELETE SET NULL,
    unseen INTEGER NOT NULL DEFAULT 0         -- a version with words that the teacher has not called done
);
INSERT INTO new_hand_ins
SELECT hand_ins.id, assignment_id, students.id, writer, sender, file, path, essay, problem, unread_parts, details,
    words, reading, signature, reviewed, replaced_by, 0
FROM hand_ins
JOIN assignments ON assignments.id = assignment_id
JOIN students ON students.class_id = assignments.class_id AND in_any_case(students.name) = in_any_case(student);
DELETE FROM sqlite_sequence WHERE name = 'new_hand_ins';
UPDATE sqlite_sequence SET name = 'new_hand_ins' WHERE name = 'hand_ins';
DROP TABLE hand_ins;
ALTER TABLE new_hand_ins RENAME TO hand_ins;
CREATE INDEX hand_ins_by_assignment ON hand_ins (assignment_id);
CREATE INDEX hand_ins_by_student ON hand_ins (student_id);
CREATE INDEX hand_ins_by_successor ON hand_ins (replaced_by);

-- The file as it came, unless it is the Word file in `original`.
ALTER TABLE texts ADD COLUMN data BLOB;

-- What the teacher removed or left out, so that the next download does not bring it back.
CREATE TABLE removals (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    assignment_id INTEGER NOT NULL REFERENCES assignments ON DELETE CASCADE,
    digest TEXT NOT NULL,                     -- SHA-256 of the sender and the text, so neither is kept
    UNIQUE (assignment_id, digest)
);

-- An undecided flag that stood when the teacher pressed Done. No later dismissal or allowed word reaches it.
ALTER TABLE marks ADD COLUMN passed INTEGER NOT NULL DEFAULT 0;
UPDATE marks SET passed = 1
WHERE state = 'open' AND hand_in_id IN (SELECT id FROM hand_ins WHERE reviewed)
    AND NOT EXISTS (SELECT 1 FROM allowed WHERE holds_words(flag, words))
    AND NOT EXISTS (
        SELECT 1 FROM dismissals JOIN hand_ins USING (assignment_id)
        WHERE hand_ins.id = hand_in_id AND likeness = likeness_of(flag)
    );

CREATE TABLE new_allowed (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    words TEXT NOT NULL,
    kind TEXT NOT NULL DEFAULT '',            -- of the flags that it silences; empty for all kinds
    UNIQUE (words, kind)
);
INSERT INTO new_allowed (id, words) SELECT id, words FROM allowed;
DROP TABLE allowed;
ALTER TABLE new_allowed RENAME TO allowed;

ALTER TABLE assignments ADD COLUMN words TEXT NOT NULL DEFAULT '[]';      -- JSON: the words that students were to use
ALTER TABLE assignments ADD COLUMN worksheet TEXT NOT NULL DEFAULT '{}';  -- JSON: the teacher's changes to it
ALTER TABLE grade_sheets ADD COLUMN options TEXT NOT NULL DEFAULT '{}';   -- JSON: other answers, such as a scale's order

-- What holds for all classes, such as the name that signs the teacher's notes.
CREATE TABLE preferences (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE,
    value TEXT NOT NULL
);
