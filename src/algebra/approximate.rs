//! The `approx` traits for floating-point weights, and for containers of them.

/// Implements them for `$container<W>`, whose method `agrees` compares two values part by part.
macro_rules! approx_by_parts {
    ($container:ident) => {
        impl<W: approx::AbsDiffEq<Epsilon = f64>> approx::AbsDiffEq for $container<W> {
            type Epsilon = f64;

            fn default_epsilon() -> f64 {
                W::default_epsilon()
            }

            fn abs_diff_eq(&self, other: &Self, epsilon: f64) -> bool {
                self.agrees(other, |a, b| a.abs_diff_eq(b, epsilon))
            }
        }

        impl<W: approx::RelativeEq<Epsilon = f64>> approx::RelativeEq for $container<W> {
            fn default_relative_epsilon() -> f64 {
                W::default_relative_epsilon()
            }

            fn default_max_relative() -> f64 {
                W::default_max_relative()
            }

            fn relative_eq(&self, other: &Self, epsilon: f64, max_relative: f64) -> bool {
                self.agrees(other, |a, b| a.relative_eq(b, epsilon, max_relative))
            }
        }

        impl<W: approx::UlpsEq<Epsilon = f64>> approx::UlpsEq for $container<W> {
            fn default_max_ulps() -> u32 {
                W::default_max_ulps()
            }

            fn ulps_eq(&self, other: &Self, epsilon: f64, max_ulps: u32) -> bool {
                self.agrees(other, |a, b| a.ulps_eq(b, epsilon, max_ulps))
            }
        }
    };
}

/// Implements them for a weight that is one `f64`.
macro_rules! approx_as_float {
    ($weight:ident) => {
        impl approx::AbsDiffEq for $weight {
            type Epsilon = f64;

            fn default_epsilon() -> f64 {
                <f64 as approx::AbsDiffEq>::default_epsilon()
            }

            fn abs_diff_eq(&self, other: &Self, epsilon: f64) -> bool {
                // The difference of two infinities is NaN.
                self == other || approx::AbsDiffEq::abs_diff_eq(&self.0, &other.0, epsilon)
            }
        }

        impl approx::RelativeEq for $weight {
            fn default_relative_epsilon() -> f64 {
                <f64 as approx::RelativeEq>::default_relative_epsilon()
            }

            fn default_max_relative() -> f64 {
                <f64 as approx::RelativeEq>::default_max_relative()
            }

            fn relative_eq(&self, other: &Self, epsilon: f64, max_relative: f64) -> bool {
                approx::RelativeEq::relative_eq(&self.0, &other.0, epsilon, max_relative)
            }
        }

        impl approx::UlpsEq for $weight {
            fn default_max_ulps() -> u32 {
                <f64 as approx::UlpsEq>::default_max_ulps()
            }

            fn ulps_eq(&self, other: &Self, epsilon: f64, max_ulps: u32) -> bool {
                approx::UlpsEq::ulps_eq(&self.0, &other.0, epsilon, max_ulps)
            }
        }
    };
}
