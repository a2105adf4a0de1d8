ADARUN PROG=ADANUC,MODE=MULTI
#I-ADARUN-CARD#
{{#data 72}}
{{#each (settings "ADARUN" "pairs")}}
ADARUN {{this}}
{{/each}}
{{/data}}
