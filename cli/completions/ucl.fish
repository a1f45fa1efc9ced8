# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_ucl_global_optspecs
    string join \n color= h/help V/version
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

complete -c ucl -n "__fish_ucl_needs_command" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_needs_command" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_needs_command" -s V -l version -d 'Print version'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "convert" -d 'Write a file in another format, with its includes and variables resolved'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "check" -d 'Find errors, likely mistakes and violations of a schema'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "get" -d 'Print the value at a path'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "explain" -d 'Show where a value was set, and which values it overrode'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "list" -d 'Print a line for each value'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "diff" -d 'Show what differs in meaning between two files'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "set" -d 'Change or add one value, and leave the rest of the file as it is'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "add" -d 'Append a value to an array, or give a key one more value'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "unset" -d 'Remove a key or an element, with its line and its own comment'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "fmt" -d 'Tidy the indentation and spacing of files, in place'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "lsp" -d 'Serve an editor, as a language server on standard input and output'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "completions" -d 'Print a script of completions for a shell'
complete -c ucl -n "__fish_ucl_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c ucl -n "__fish_ucl_using_subcommand convert" -s f -l format -d 'The format to write [default: ucl]' -r -f -a "ucl\t''
json\t''
compact_json\t''
yaml\t''
msgpack\t''
cbor\t''"
complete -c ucl -n "__fish_ucl_using_subcommand convert" -s o -l out -d 'The file to write; - is standard output' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand convert" -s s -l schema -d 'Write nothing unless the input meets this JSON Schema' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand convert" -l from -d 'The format to read, instead of the one that the first bytes suggest' -r -f -a "ucl\t''
json\t''
yaml\t''
msgpack\t''
cbor\t''
sexp\t''"
complete -c ucl -n "__fish_ucl_using_subcommand convert" -l profile -d 'How a program reads its files: rspamd, pkg, none, or a file of your own' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand convert" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand convert" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand convert" -l env -d 'Define a variable for each one of the environment; -D overrides them'
complete -c ucl -n "__fish_ucl_using_subcommand convert" -l literal -d 'Replace no variable in a value, so that $FILENAME stays text'
complete -c ucl -n "__fish_ucl_using_subcommand convert" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand convert" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand check" -s s -l schema -d 'A JSON Schema that each file must meet' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand check" -s f -l format -d 'Messages on standard error, or a JSON array on standard output' -r -f -a "text\t''
json\t''"
complete -c ucl -n "__fish_ucl_using_subcommand check" -l allow -d 'Show no warning with this code' -r -f -a "m-for-minutes\t''
blank-before-unit\t''
unknown-unit\t''
not-a-number\t''
lost-zero\t''
not-a-keyword\t''
typographic-quotes\t''
unmatched-quote\t''
lost-backslash\t''
cut-value\t''
odd-character\t''
lone-cr\t''
not-utf8\t''
missing-separator\t''
colon-for-semicolon\t''
blank-in-key\t''
list-without-brackets\t''
entry-in-array\t''
value-from-next-line\t''
text-after-top\t''
heredoc-start\t''
heredoc-end\t''
slashes-as-key\t''
foreign-comment\t''
prose\t''
yaml\t''
yaml-as-ucl\t''
foreign-syntax\t''
not-ucl\t''
macro-without-dot\t''
macro-value\t''
unknown-option\t''
unknown-variable\t''
undefined-variable\t''
variable-as-text\t''
skipped-include\t''
skipped-macro\t''
repeated-section\t''
misnamed-file\t''
pasted-twice\t''
set-both-ways\t''
merge-repeats\t''
too-many-values\t''
unknown-key\t''
letter-for-boolean\t''
digit-escape\t''"
complete -c ucl -n "__fish_ucl_using_subcommand check" -l from -d 'The format to read, instead of the one that the first bytes suggest' -r -f -a "ucl\t''
json\t''
yaml\t''
msgpack\t''
cbor\t''
sexp\t''"
complete -c ucl -n "__fish_ucl_using_subcommand check" -l profile -d 'How a program reads its files: rspamd, pkg, none, or a file of your own' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand check" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand check" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand check" -s v -l verbose -d 'Also show each skipped optional include, and each use of an undefined variable'
complete -c ucl -n "__fish_ucl_using_subcommand check" -l strict -d 'Fail on warnings too'
complete -c ucl -n "__fish_ucl_using_subcommand check" -l fix -d 'Make the corrections that are certain'
complete -c ucl -n "__fish_ucl_using_subcommand check" -l env -d 'Define a variable for each one of the environment; -D overrides them'
complete -c ucl -n "__fish_ucl_using_subcommand check" -l literal -d 'Replace no variable in a value, so that $FILENAME stays text'
complete -c ucl -n "__fish_ucl_using_subcommand check" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand check" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand get" -s f -l format -d 'The format of an object or array' -r -f -a "ucl\t''
json\t''
compact_json\t''
yaml\t''
msgpack\t''
cbor\t''"
complete -c ucl -n "__fish_ucl_using_subcommand get" -l from -d 'The format to read, instead of the one that the first bytes suggest' -r -f -a "ucl\t''
json\t''
yaml\t''
msgpack\t''
cbor\t''
sexp\t''"
complete -c ucl -n "__fish_ucl_using_subcommand get" -l profile -d 'How a program reads its files: rspamd, pkg, none, or a file of your own' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand get" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand get" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand get" -l formatted -d 'Write scalars in that format too, and several values as one array'
complete -c ucl -n "__fish_ucl_using_subcommand get" -l env -d 'Define a variable for each one of the environment; -D overrides them'
complete -c ucl -n "__fish_ucl_using_subcommand get" -l literal -d 'Replace no variable in a value, so that $FILENAME stays text'
complete -c ucl -n "__fish_ucl_using_subcommand get" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand get" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand explain" -l from -d 'The format to read, instead of the one that the first bytes suggest' -r -f -a "ucl\t''
json\t''
yaml\t''
msgpack\t''
cbor\t''
sexp\t''"
complete -c ucl -n "__fish_ucl_using_subcommand explain" -l profile -d 'How a program reads its files: rspamd, pkg, none, or a file of your own' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand explain" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand explain" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand explain" -l env -d 'Define a variable for each one of the environment; -D overrides them'
complete -c ucl -n "__fish_ucl_using_subcommand explain" -l literal -d 'Replace no variable in a value, so that $FILENAME stays text'
complete -c ucl -n "__fish_ucl_using_subcommand explain" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand explain" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand list" -l under -d 'Only the values at this path or below it' -r
complete -c ucl -n "__fish_ucl_using_subcommand list" -l from -d 'The format to read, instead of the one that the first bytes suggest' -r -f -a "ucl\t''
json\t''
yaml\t''
msgpack\t''
cbor\t''
sexp\t''"
complete -c ucl -n "__fish_ucl_using_subcommand list" -l profile -d 'How a program reads its files: rspamd, pkg, none, or a file of your own' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand list" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand list" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand list" -l origins -d 'Add the file and line of each value'
complete -c ucl -n "__fish_ucl_using_subcommand list" -l changed -d 'Only the values that override another, or come in at a raised priority'
complete -c ucl -n "__fish_ucl_using_subcommand list" -l env -d 'Define a variable for each one of the environment; -D overrides them'
complete -c ucl -n "__fish_ucl_using_subcommand list" -l literal -d 'Replace no variable in a value, so that $FILENAME stays text'
complete -c ucl -n "__fish_ucl_using_subcommand list" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand list" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand diff" -s f -l format -d 'Lines that start with - or +, or a JSON array' -r -f -a "text\t''
json\t''"
complete -c ucl -n "__fish_ucl_using_subcommand diff" -l from -d 'The format to read, instead of the one that the first bytes suggest' -r -f -a "ucl\t''
json\t''
yaml\t''
msgpack\t''
cbor\t''
sexp\t''"
complete -c ucl -n "__fish_ucl_using_subcommand diff" -l profile -d 'How a program reads its files: rspamd, pkg, none, or a file of your own' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand diff" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand diff" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand diff" -l env -d 'Define a variable for each one of the environment; -D overrides them'
complete -c ucl -n "__fish_ucl_using_subcommand diff" -l literal -d 'Replace no variable in a value, so that $FILENAME stays text'
complete -c ucl -n "__fish_ucl_using_subcommand diff" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand diff" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand set" -l main -d 'The file that includes FILE, in which to look for an override' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand set" -l profile -d 'How a program reads its files: rspamd, pkg, none, or a file of your own' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand set" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand set" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand set" -l string -d 'Take VALUE as a string, whatever it looks like'
complete -c ucl -n "__fish_ucl_using_subcommand set" -l create -d 'Make FILE if it is missing'
complete -c ucl -n "__fish_ucl_using_subcommand set" -s n -l dry-run -d 'Print a unified diff, and change nothing'
complete -c ucl -n "__fish_ucl_using_subcommand set" -l env -d 'Define a variable for each one of the environment; -D overrides them'
complete -c ucl -n "__fish_ucl_using_subcommand set" -l literal -d 'Replace no variable in a value, so that $FILENAME stays text'
complete -c ucl -n "__fish_ucl_using_subcommand set" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand set" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand add" -l main -d 'The file that includes FILE, in which to look for an override' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand add" -l profile -d 'How a program reads its files: rspamd, pkg, none, or a file of your own' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand add" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand add" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand add" -l string -d 'Take VALUE as a string, whatever it looks like'
complete -c ucl -n "__fish_ucl_using_subcommand add" -l create -d 'Make FILE if it is missing'
complete -c ucl -n "__fish_ucl_using_subcommand add" -s n -l dry-run -d 'Print a unified diff, and change nothing'
complete -c ucl -n "__fish_ucl_using_subcommand add" -l env -d 'Define a variable for each one of the environment; -D overrides them'
complete -c ucl -n "__fish_ucl_using_subcommand add" -l literal -d 'Replace no variable in a value, so that $FILENAME stays text'
complete -c ucl -n "__fish_ucl_using_subcommand add" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand add" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand unset" -l value -d 'Only the values, or elements of an array, that equal this one' -r
complete -c ucl -n "__fish_ucl_using_subcommand unset" -l main -d 'The file that includes FILE, in which to look for an override' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand unset" -l profile -d 'How a program reads its files: rspamd, pkg, none, or a file of your own' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand unset" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand unset" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand unset" -l string -d 'Take VALUE as a string, whatever it looks like'
complete -c ucl -n "__fish_ucl_using_subcommand unset" -l create -d 'Make FILE if it is missing'
complete -c ucl -n "__fish_ucl_using_subcommand unset" -s n -l dry-run -d 'Print a unified diff, and change nothing'
complete -c ucl -n "__fish_ucl_using_subcommand unset" -l env -d 'Define a variable for each one of the environment; -D overrides them'
complete -c ucl -n "__fish_ucl_using_subcommand unset" -l literal -d 'Replace no variable in a value, so that $FILENAME stays text'
complete -c ucl -n "__fish_ucl_using_subcommand unset" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand unset" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand fmt" -l indent -d 'A number of spaces, or tab [default: what the file mostly has, or else 4]' -r
complete -c ucl -n "__fish_ucl_using_subcommand fmt" -l profile -d 'How a program reads its files: rspamd, pkg, none, or a file of your own' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand fmt" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand fmt" -l check -d 'Change nothing, but name each file that is not tidy, and fail if there is one'
complete -c ucl -n "__fish_ucl_using_subcommand fmt" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand lsp" -l profile -d 'How a program reads its files: rspamd, pkg, none, or a file of your own' -r -F
complete -c ucl -n "__fish_ucl_using_subcommand lsp" -s D -l define -d 'Define the variable $NAME' -r
complete -c ucl -n "__fish_ucl_using_subcommand lsp" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand lsp" -l stdio -d 'Is always so; some editors pass it'
complete -c ucl -n "__fish_ucl_using_subcommand lsp" -l env -d 'Define a variable for each one of the environment; -D overrides them'
complete -c ucl -n "__fish_ucl_using_subcommand lsp" -l literal -d 'Replace no variable in a value, so that $FILENAME stays text'
complete -c ucl -n "__fish_ucl_using_subcommand lsp" -l untrusted -d 'Let the input name no file or URL, and tighten the limits'
complete -c ucl -n "__fish_ucl_using_subcommand lsp" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand completions" -l color -d 'When messages and differences are in colour' -r -f -a "auto\t''
always\t''
never\t''"
complete -c ucl -n "__fish_ucl_using_subcommand completions" -s h -l help -d 'Print help'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "convert" -d 'Write a file in another format, with its includes and variables resolved'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "check" -d 'Find errors, likely mistakes and violations of a schema'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "get" -d 'Print the value at a path'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "explain" -d 'Show where a value was set, and which values it overrode'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "list" -d 'Print a line for each value'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "diff" -d 'Show what differs in meaning between two files'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "set" -d 'Change or add one value, and leave the rest of the file as it is'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "add" -d 'Append a value to an array, or give a key one more value'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "unset" -d 'Remove a key or an element, with its line and its own comment'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "fmt" -d 'Tidy the indentation and spacing of files, in place'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "lsp" -d 'Serve an editor, as a language server on standard input and output'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "completions" -d 'Print a script of completions for a shell'
complete -c ucl -n "__fish_ucl_using_subcommand help; and not __fish_seen_subcommand_from convert check get explain list diff set add unset fmt lsp completions help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
