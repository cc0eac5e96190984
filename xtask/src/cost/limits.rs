//! What each work may cost: about a tenth more than it does, so that a new compiler passes.

pub const FILE: &str = file!();

/// The work, its instructions on Cortex-M0 and M3 at "s", "z" and 3, and its stack in bytes.
pub const LIMITS: &[(&str, [[usize; 3]; 2], usize)] = &[
    ("`expand`", [[32, 32, 32], [33, 29, 33]], 24),
    ("`expand` in a `table!`", [[31, 31, 32], [30, 26, 33]], 24),
    ("`abbreviate`", [[160, 160, 190], [140, 135, 145]], 40),
    ("`abbreviate` in a `table!`", [[160, 160, 190], [140, 135, 145]], 40),
    ("`abbreviate_segments`", [[215, 275, 170], [180, 230, 135]], 104),
    ("`abbreviate_segments` in a `table!`", [[215, 275, 170], [180, 230, 135]], 104),
    ("`Relation::from_name`", [[235, 245, 220], [185, 185, 155]], 48),
    ("`datagram::expand`, EDHOC", [[965, 1150, 910], [845, 1050, 745]], 288),
    ("`datagram::expand`, RD", [[1800, 2150, 1550], [1600, 2000, 1350]], 288),
    ("`datagram::expand`, EST", [[6800, 9150, 4600], [6600, 9000, 4350]], 288),
    ("`datagram::expand`, plain", [[340, 330, 325], [280, 280, 280]], 288),
    ("`datagram::expand`, Proxy-Uri", [[7250, 9650, 5000], [7000, 9350, 4650]], 288),
    ("`datagram::expand_with_headroom`, EDHOC", [[855, 885, 820], [690, 785, 680]], 304),
    ("`datagram::expand_with_headroom`, EST", [[1250, 1300, 1250], [1050, 1150, 990]], 304),
    ("`datagram::expand_with_headroom`, EST of 1 B", [[1250, 1300, 1250], [1050, 1150, 990]], 304),
    ("`datagram::abbreviate`, EDHOC", [[1400, 1550, 1200], [1150, 1300, 1050]], 280),
    ("`datagram::abbreviate`, EST", [[8550, 11000, 5350], [6000, 8300, 5650]], 280),
    ("`rewrite::expand`, EST over TCP", [[7100, 9450, 4800], [6800, 9200, 4450]], 344),
    ("`rewrite::expand`, EST over WebSockets", [[6850, 9200, 4550], [6700, 9050, 4350]], 336),
    ("`rewrite::expand`, EST in OSCORE", [[6850, 9200, 4550], [6650, 9000, 4300]], 336),
    ("`rewrite::expand`, EST with a `table!`", [[6850, 9150, 4600], [6650, 9000, 4350]], 288),
    ("`Expanding`, EDHOC", [[680, 810, 580], [590, 735, 480]], 320),
    ("`Expanding`, Proxy-Uri", [[3650, 4500, 4050], [3100, 3650, 3000]], 816),
    ("`Origin::parse`", [[6400, 9200, 5150], [5200, 7600, 4150]], 928),
    ("`Discovery`, to a candidate's options", [[35500, 51000, 30000], [29000, 43000, 23000]], 2912),
];
