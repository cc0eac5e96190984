//! What each work may cost: about a tenth more than it does, so that a new compiler passes.

/// The work, its instructions on Cortex-M0 and M3 at "s", "z" and 3, and its stack in bytes.
pub const LIMITS: &[(&str, [[usize; 3]; 2], usize)] = &[
    ("`expand`", [[32, 32, 32], [33, 29, 33]], 24),
    ("`abbreviate`", [[160, 160, 190], [140, 135, 145]], 40),
    ("`abbreviate_segments`", [[215, 275, 170], [180, 225, 135]], 104),
    ("`Relation::from_name`", [[230, 245, 220], [180, 185, 155]], 48),
    ("`datagram::expand`, EDHOC", [[1050, 1100, 915], [835, 1050, 745]], 280),
    ("`datagram::expand`, RD", [[1850, 2150, 1550], [1600, 2000, 1300]], 280),
    ("`datagram::expand`, EST", [[6900, 9150, 4600], [6600, 9000, 4350]], 280),
    ("`datagram::expand`, plain", [[335, 330, 325], [280, 280, 280]], 280),
    ("`datagram::expand`, Proxy-Uri", [[7000, 9350, 4750], [6800, 9200, 4500]], 280),
    ("`datagram::expand_with_headroom`, EDHOC", [[825, 900, 845], [680, 780, 710]], 288),
    ("`datagram::expand_with_headroom`, EST", [[1200, 1300, 1250], [1000, 1150, 1050]], 288),
    ("`datagram::expand_with_headroom`, EST of 1 B", [[1200, 1300, 1250], [1000, 1150, 1050]], 288),
    ("`datagram::abbreviate`, EDHOC", [[1350, 1500, 1150], [1100, 1250, 970]], 272),
    ("`datagram::abbreviate`, EST", [[8500, 11000, 5250], [5900, 8250, 5550]], 272),
    ("`rewrite::expand`, EST over TCP", [[7150, 9450, 4800], [6800, 9200, 4450]], 344),
    ("`rewrite::expand`, EST over WebSockets", [[6900, 9200, 4600], [6650, 9050, 4350]], 328),
    ("`rewrite::expand`, EST in OSCORE", [[6900, 9150, 4550], [6650, 9000, 4300]], 328),
    ("`rewrite::expand`, EST with a `table!`", [[6850, 9150, 4600], [6650, 9000, 4300]], 280),
    ("`Expanding`, EDHOC", [[950, 1200, 800], [800, 1100, 700]], 376),
    ("`Expanding`, Proxy-Uri", [[3400, 4350, 3750], [3000, 3700, 2750]], 888),
    ("`Origin::parse`", [[5600, 7300, 4350], [4550, 6100, 3550]], 744),
    ("`Discovery`, to a candidate's options", [[32500, 45000, 27000], [26500, 37500, 22000]], 2328),
];
