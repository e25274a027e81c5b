# shellcheck shell=bash
# Commands, options and formats are read from the program's help, so they cannot fall behind it.

# Takes the program, its command, and the word before the one that is being typed.
_tokenplan_cli_values() {
    case $3 in
    --method) echo auto exact fcfs dpn dpn-basic anneal retime ;;
    --objective) echo makespan total-completion total-tardiness late-jobs max-tardiness ;;
    --view) echo whole subnets ;;
    --rows) echo resources entities ;;
    --colors) echo job family customer lateness ;;
    --time-unit) echo s min h d ;;
    --date-order) echo dmy mdy ;;
    --from) LC_ALL=C "$1" "$2" --help | sed -n 's/^ *--from=.*: //p' | tr -d , ;;
    esac
}

_tokenplan_cli() {
    local program=${1/#\~\//$HOME/} word=$2 previous=$3 command=${COMP_WORDS[1]} choices
    # Bash splits --option=value into three words.
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word != = ]] || word=
    if ((COMP_CWORD == 1)); then
        choices="$(LC_ALL=C "$program" --help | sed -nE 's/^  ([a-z]+) .*/\1/p') --help --version"
    elif [[ $word == -* ]]; then
        choices=$(LC_ALL=C "$program" "$command" --help | sed -nE 's/^ +(-., )?(--[a-z-]+).*/\2/p')
    else
        choices=$(_tokenplan_cli_values "$program" "$command" "$previous")
    fi 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

# Where there is no choice to offer, Bash offers files.
complete -o default -F _tokenplan_cli tokenplan-cli
