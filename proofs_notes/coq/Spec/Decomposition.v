(** Network decomposition: each colour clusters what the earlier ones left over. *)
From mathcomp Require Import all_ssreflect.
From LowDiam Require Export Rules.

(** The subgraph on [S], with the same identifiers, the same b and the same epsilon. *)
Definition induced (G : setting) (S : seq G) : setting :=
  Setting G S neighbours identifier (bits G) (msb_first G) (epsilon_num G) (epsilon_den G).

(** [left_over G c S]: some [c] legal runs in a row leave exactly [S] without a colour. *)
Inductive left_over (G : setting) : nat -> seq G -> Prop :=
| NoColor : left_over G 0 (vertices G)
| NextColor c S (R : run (induced G S)) :
    left_over G c S -> legal_run R -> left_over G c.+1 [seq u <- S | u \notin clustered R].
