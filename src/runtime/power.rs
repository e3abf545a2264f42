//! Powers of reals, where the system's own routine is not to be trusted.

/// `powf` rounds about one square or square root in a thousand wrongly, and not alike on
/// every system. IEEE 754 has a product and a root rounded correctly.
#[inline]
pub(crate) fn real_power(base: f64, exponent: f64) -> f64 {
    match exponent {
        2.0 => base * base,
        0.5 if base > 0.0 => base.sqrt(),
        _ => base.powf(exponent),
    }
}

#[test]
fn a_square_and_a_square_root_are_the_nearest_reals() {
    // Worked out in exact fractions. The GNU C library is one place off on both.
    assert_eq!(real_power(95.97, 2.0), 9210.240899999999);
    assert_eq!(real_power(2921.0, 0.5), 54.04627646748664);
    assert_eq!(real_power(f64::NEG_INFINITY, 0.5), f64::INFINITY);
    assert!(real_power(-0.0, 0.5).is_sign_positive());
}
