/// Table 2 of draft-ietf-core-uri-path-abbrev-03.
pub const TABLE_2: [(u32, &str); 12] = [
    (0, "/.well-known/core"),
    (1, "/.well-known/rd"),
    (2, "/.well-known/edhoc"),
    (301, "/.well-known/est/crts"),
    (302, "/.well-known/est/sen"),
    (303, "/.well-known/est/sren"),
    (304, "/.well-known/est/skg"),
    (305, "/.well-known/est/skc"),
    (306, "/.well-known/est/att"),
    (401, "/.well-known/brski/es"),
    (402, "/.well-known/brski/rv"),
    (403, "/.well-known/brski/vs"),
];
