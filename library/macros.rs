//! std's macros, but for those that are built into the compiler.

#[macro_export]
macro_rules! vec {
    () => { $crate::vec::Vec::new() };
    ($element:expr; $count:expr) => { $crate::vec::from_element($element, $count) };
    ($($element:expr),+ $(,)?) => { $crate::vec::from_array([$($element),+]) };
}

/// The block ends the temporaries of the arguments, here and in the macros that print.
#[macro_export]
macro_rules! format {
    ($($argument:tt)*) => {{ $crate::fmt::format(format_args!($($argument)*)) }};
}

#[macro_export]
macro_rules! write {
    ($output:expr, $($argument:tt)*) => { $output.write_fmt(format_args!($($argument)*)) };
}

#[macro_export]
macro_rules! writeln {
    ($output:expr $(,)?) => { $output.write_fmt(format_args!("\n")) };
    ($output:expr, $($argument:tt)*) => { $output.write_fmt(format_args!("{}\n", format_args!($($argument)*))) };
}

#[macro_export]
macro_rules! eprint {
    ($($argument:tt)*) => {{ $crate::io::eprint(format_args!($($argument)*)); }};
}

#[macro_export]
macro_rules! eprintln {
    () => { $crate::io::eprint(format_args!("\n")) };
    ($($argument:tt)*) => {{ $crate::io::eprint(format_args!("{}\n", format_args!($($argument)*))); }};
}

#[macro_export]
macro_rules! dbg {
    () => { eprintln!("[{}:{}:{}]", file!(), line!(), column!()) };
    ($value:expr $(,)?) => {
        match $value {
            value => {
                eprintln!("[{}:{}:{}] {} = {:#?}", file!(), line!(), column!(), stringify!($value), &value);
                value
            }
        }
    };
    ($($value:expr),+ $(,)?) => { ($(dbg!($value)),+,) };
}

#[macro_export]
macro_rules! matches {
    ($value:expr, $pattern:pat $(if $guard:expr)? $(,)?) => {
        match $value {
            $pattern $(if $guard)? => true,
            _ => false,
        }
    };
}

#[macro_export]
macro_rules! assert {
    ($condition:expr $(,)?) => {
        if !$condition { $crate::panic::with_message(concat!("assertion failed: ", stringify!($condition))) }
    };
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            panic!($($message)+)
        }
    };
}

#[macro_export]
macro_rules! assert_eq {
    ($left:expr, $right:expr $(,)?) => {
        match (&$left, &$right) {
            (left, right) => if !(*left == *right) { $crate::panic::assertion_failed("==", left, right) }
        }
    };
    ($left:expr, $right:expr, $($message:tt)+) => {
        match (&$left, &$right) {
            (left, right) => {
                if !(*left == *right) {
                    $crate::panic::assertion_failed_because("==", left, right, format_args!($($message)+))
                }
            }
        }
    };
}

#[macro_export]
macro_rules! assert_ne {
    ($left:expr, $right:expr $(,)?) => {
        match (&$left, &$right) {
            (left, right) => if *left == *right { $crate::panic::assertion_failed("!=", left, right) }
        }
    };
    ($left:expr, $right:expr, $($message:tt)+) => {
        match (&$left, &$right) {
            (left, right) => {
                if *left == *right {
                    $crate::panic::assertion_failed_because("!=", left, right, format_args!($($message)+))
                }
            }
        }
    };
}

#[macro_export]
macro_rules! debug_assert {
    ($($argument:tt)*) => {{ assert!($($argument)*); }};
}

#[macro_export]
macro_rules! debug_assert_eq {
    ($($argument:tt)*) => {{ assert_eq!($($argument)*); }};
}

#[macro_export]
macro_rules! debug_assert_ne {
    ($($argument:tt)*) => {{ assert_ne!($($argument)*); }};
}

#[macro_export]
macro_rules! todo {
    () => { panic!("not yet implemented") };
    ($($message:tt)+) => { panic!("not yet implemented: {}", format_args!($($message)+)) };
}

#[macro_export]
macro_rules! unimplemented {
    () => { panic!("not implemented") };
    ($($message:tt)+) => { panic!("not implemented: {}", format_args!($($message)+)) };
}

#[macro_export]
macro_rules! unreachable {
    () => { panic!("internal error: entered unreachable code") };
    ($($message:tt)+) => {
        panic!("internal error: entered unreachable code: {}", __panic_message!($($message)+))
    };
}

/// What edition 2015 wrote before it had `?`.
#[macro_export]
macro_rules! r#try {
    ($result:expr $(,)?) => {
        match $result {
            $crate::result::Result::Ok(value) => value,
            $crate::result::Result::Err(error) => {
                return $crate::result::Result::Err($crate::convert::From::from(error));
            }
        }
    };
}

#[macro_export]
macro_rules! thread_local {
    () => {};
    ($(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = $value:expr $(; $($rest:tt)*)?) => {
        $(#[$attribute])*
        $visibility static $name: $crate::thread::LocalKey<$type> = $crate::thread::LocalKey::new(|| $value);
        $(thread_local!($($rest)*);)?
    };
}
