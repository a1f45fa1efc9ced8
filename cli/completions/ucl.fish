# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_ucl_global_optspecs
    string join \n h/help V/version
end

function __fish_ucl_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_ucl_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_ucl_using_subcommand
    set -l cmd (__fish_ucl_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c ucl -n "__fish_ucl_needs_command" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_needs_command" -s V -l version -d 'Print version'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "convert" -d 'Write a file in another format, with its includes and variables resolved'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "check" -d 'Show errors, warnings and violations of a schema'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "get" -d 'Print the value at a path'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "explain" -d 'Show where a value was set, and which values it overrode'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "set" -d 'Change or add one value, and leave the rest of the file as it is'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "completions" -d 'Print a script of completions for a shell'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c ucl -n "__fish_ucl_using_subcommand convert" -s f -l format -d 'The format to write' -r -f -a "ucl\t''
json\t''
compact_json\t''
yaml\t''
msgpack\t''
cbor\t''"
complete -c ucl -n "__fish_ucl_using_subcommand convert" -l from -d 'The format to read, instead of the one that the first bytes suggest' -r -f -a "ucl\t''
msgpack\t''
cbor\t''
sexp\t''"
complete -c ucl -n "__fish_ucl_using_subcommand convert" -s o -l out -d 'The file to write; - is standard output' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand convert" -s s -l schema -d 'Write nothing unless the input meets this JSON Schema' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand convert" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand convert" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand convert" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand check" -s s -l schema -d 'A JSON Schema that each file must meet' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand check" -s f -l format -d 'Messages on standard error, or a JSON array on standard output' -r -f -a "text\t''
json\t''"
complete -c ucl -n "__fish_ucl_using_subcommand check" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand check" -s v -l verbose -d 'Also show each skipped optional include, and each use of an undefined variable'
complete -c ucl -n "__fish_ucl_using_subcommand check" -l strict -d 'Fail on warnings too'
complete -c ucl -n "__fish_ucl_using_subcommand check" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand check" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand get" -s f -l format -d 'The format of an object or array' -r -f -a "ucl\t''
json\t''
compact_json\t''
yaml\t''
msgpack\t''
cbor\t''"
complete -c ucl -n "__fish_ucl_using_subcommand get" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand get" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand get" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand explain" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand explain" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand explain" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand set" -l main -d 'The file that includes FILE, in which to look for an override' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand set" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand set" -l string -d 'Take VALUE as a string, whatever it looks like'
complete -c ucl -n "__fish_ucl_using_subcommand set" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand set" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand completions" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain set completions help" -f -a "convert" -d 'Write a file in another format, with its includes and variables resolved'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain set completions help" -f -a "check" -d 'Show errors, warnings and violations of a schema'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain set completions help" -f -a "get" -d 'Print the value at a path'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain set completions help" -f -a "explain" -d 'Show where a value was set, and which values it overrode'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain set completions help" -f -a "set" -d 'Change or add one value, and leave the rest of the file as it is'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain set completions help" -f -a "completions" -d 'Print a script of completions for a shell'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain set completions help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
