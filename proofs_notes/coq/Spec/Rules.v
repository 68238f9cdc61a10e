(** Legal steps, phases and runs. Nothing here mentions a bound that the theorems prove. *)
From mathcomp Require Import all_ssreflect.
From LowDiam Require Export Forest.

(** A proposer, the red neighbour it names, and whether it is accepted. *)
Definition proposal (G : setting) : Type := G * G * bool.

(** The living nodes V_i and the terminals Q_i. *)
Record state (G : setting) := State { living : seq G; terminals : seq G }.

(** The forests F_0 .. F_t, and the proposals that lead from F_j to the next. *)
Record phase (G : setting) := Phase {
  forest_at : nat -> forest G;
  proposals_at : nat -> seq (proposal G)
}.

Definition run (G : setting) : Type := nat -> phase G.

Arguments State {G}.
Arguments living {G}.
Arguments terminals {G}.
Arguments Phase {G}.
Arguments forest_at {G}.
Arguments proposals_at {G}.

Section Rules.
Context {G : setting}.
Implicit Types (F : forest G) (ps : seq (proposal G)) (P : phase G) (R : run G).

Definition proposer (x : proposal G) : G := x.1.1.
Definition target (x : proposal G) : G := x.1.2.
Definition accepted (x : proposal G) : bool := x.2.

(** Some terminal is at most [k] edges from [u], among the living. *)
Definition near_terminal (S : state G) (k : nat) (u : G) : Prop :=
  exists2 r, r \in terminals S & within (living S) k u r.

Definition is_distance (S : state G) (layer : G -> nat) : Prop :=
  forall u k, u \in living S -> near_terminal S k u <-> layer u <= k.

Record legal_bfs (S : state G) F : Prop := {
  bfs_nodes : nodes F = living S;
  bfs_roots : roots_of F = terminals S;
  bfs_edges : forall u v, u \in living S -> parent F u = Some v -> adjacent u v && (v \in living S);
  bfs_layers : exists2 layer, is_distance S layer &
    forall u v, u \in living S -> parent F u = Some v -> layer u = (layer v).+1
}.

(** The nodes offered to the tree with root [r]. *)
Definition offered F ps (r : G) : nat :=
  sumn [seq size (subtree F (proposer x)) | x <- ps & root_of F (target x) == r].

(** b * offered >= epsilon * size. A tree without offers fails this test: it declines. *)
Definition grows F ps (r : G) : bool :=
  epsilon_num G * size (tree F r) <= epsilon_den G * bits G * offered F ps r.

Definition deleted F ps (u : G) : bool :=
  has (fun x => ~~ accepted x && (proposer x \in root_path F u)) ps.

Record legal_step (i : nat) F ps F' : Prop := {
  step_proposers : perm_eq (map proposer ps) (proposers i F);
  step_target : forall x, x \in ps -> adjacent (proposer x) (target x) && red i F (target x);
  step_decision : forall x, x \in ps -> accepted x = grows F ps (root_of F (target x));
  step_deletion : nodes F' = [seq u <- nodes F | ~~ deleted F ps u];
  step_rehang : forall x, x \in ps -> accepted x -> parent F' (proposer x) = Some (target x);
  step_unchanged : forall u, u \in nodes F' -> u \notin map proposer ps -> parent F' u = parent F u
}.

(** A phase has exactly t steps, which is the rule step.limit. *)
Record legal_phase (i : nat) (S : state G) P : Prop := {
  phase_start : legal_bfs S (forest_at P 0);
  phase_steps : forall j, j < step_count G ->
    legal_step i (forest_at P j) (proposals_at P j) (forest_at P j.+1)
}.

Definition last_forest P : forest G := forest_at P (step_count G).
Definition phase_survivors F : state G := State (nodes F) (roots_of F).

Definition state_at R (i : nat) : state G :=
  if i is k.+1 then phase_survivors (last_forest (R k)) else State (vertices G) (vertices G).

Definition legal_run R : Prop := forall i, i < bits G -> legal_phase i (state_at R i) (R i).

(** The result: each tree of the last forest of the last phase is a cluster. *)
Definition final_forest R : forest G := last_forest (R (bits G).-1).
Definition clustered R : seq G := nodes (final_forest R).
Definition cluster R (r : G) : seq G := tree (final_forest R) r.

End Rules.
