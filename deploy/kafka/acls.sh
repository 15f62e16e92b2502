#!/bin/sh
# Gives a Kafka principal one role's access to Spillway's topics. docs/cluster.md describes the roles.
#   TOPIC_PREFIX  as given to --topic-prefix (default: spillway)
#   KAFKA_ACLS    Kafka's command (default: kafka-acls.sh on the PATH)
set -euf

usage() {
    echo "Usage: $0 service|producer|blinded|statistician User:NAME --bootstrap-server HOST:PORT [--command-config FILE]" >&2
    exit 2
}

[ $# -ge 3 ] || usage
role=$1
principal=$2
shift 2
prefix=${TOPIC_PREFIX:-spillway}

events="enrollments nominations assignments outcomes dispositions adverse-events"
open="trials reports-open history-open alerts-open"
closed="reports-closed history-closed alerts-closed looks look-reports findings ledger dead-letters statuses randomizations meetings"
internal="protocols commands decisions seeds receipts refit-requests model-results submissions sources tokens audit"

topics() {
    for topic; do printf ' --topic %s.%s' "$prefix" "$topic"; done
}

# Each line is allow or deny, and the options of one ACL. A denial outweighs any wider grant that the principal has.
# shellcheck disable=SC2086 # The lists are meant to split into words.
rules() {
    prefixed="--resource-pattern-type prefixed"
    case $role in
        service)
            echo "allow --operation Read --operation Write --operation Create --operation DescribeConfigs --topic $prefix. $prefixed"
            echo "allow --operation Read --group $prefix. $prefixed"
            echo "allow --operation Write --transactional-id $prefix.processor- $prefixed"
            return
            ;;
        producer) may=Write never=Read granted=$events barred="$open $closed" ;;
        blinded) may=Read never=Write granted=$open barred="$events $closed" ;;
        statistician) may=Read never=Write granted="$events $open $closed" barred= ;;
        *) usage ;;
    esac
    # Denials come first, so that a run that is cut short leaves nothing open.
    echo "deny --operation All $(topics $barred $internal)"
    echo "deny --operation All --topic $prefix.processor- --group $prefix. --transactional-id $prefix. $prefixed"
    echo "deny --operation $never --operation Delete --operation Alter --operation AlterConfigs --topic $prefix. $prefixed"
    echo "allow --operation $may $(topics $granted)"
    [ $may = Write ] || echo "allow --operation Read --group $prefix-$role. $prefixed"
}

all=$(rules)
while read -r verdict options; do
    # shellcheck disable=SC2086 # The options are meant to split into words.
    "${KAFKA_ACLS:-kafka-acls.sh}" "$@" --add "--$verdict-principal" "$principal" $options </dev/null
done <<RULES
$all
RULES
