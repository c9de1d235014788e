# Completion of posetdb for fish: posetdb completion fish | source
function __posetdb_complete
    set -l before (commandline -opc)
    set -e before[1]
    set -l word (commandline -ct | string trim --left --chars=\"\')
    set -l found (posetdb __complete $before "$word" 2>/dev/null)
    if set -q found[1]
        printf '%s\n' $found
    else
        __fish_complete_path "$word"
    end
end
complete -c posetdb -f -a '(__posetdb_complete)'
