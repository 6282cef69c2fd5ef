/// The compiler makes a great many small allocations, and this saves about a quarter of its start-up time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    rnr::cli::main()
}
