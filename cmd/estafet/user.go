package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/estafet/estafet/internal/account"
	"github.com/estafet/estafet/internal/store"
)

// userCommands are the subcommands of `estafet user`. Each finds db and accounts open.
type userCommands struct {
	databaseFlag
	role, label string
	life        time.Duration

	db       *store.Store
	accounts *account.Accounts
}

func newUserCommand() *cobra.Command {
	var u userCommands
	cmd := &cobra.Command{
		Use:   "user",
		Short: "Manage the web app's accounts and API tokens",
		Long: "Manage the web app's accounts and API tokens. Changes take effect at once.\n" +
			"A password is asked for on a terminal, and otherwise read from standard input.\n\n" + environmentHelp,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	u.register(cmd)
	add := u.command("add NAME", "Make an account", u.add)
	add.Flags().StringVar(&u.role, "role", string(store.Planner), "planner or read-only")
	token := u.command("token NAME", "Print a new API token, which has the account's role", u.addToken)
	token.Flags().StringVar(&u.label, "label", "", "what the token is for")
	token.Flags().DurationVar(&u.life, "expires", 0, "how long the token lasts, such as 720h; 0 is for ever")
	cmd.AddCommand(
		add,
		u.command("list", "List the accounts and their API tokens", u.list),
		u.command("password NAME", "Change a password, and end the account's sessions", u.setPassword),
		u.command("role NAME ROLE", "Make an account a planner or read-only", u.setRole),
		u.command("remove NAME", "Delete an account with its sessions and tokens", u.remove),
		token,
		u.command("revoke NAME TOKEN_ID", "Delete an API token", u.revoke),
	)
	return cmd
}

func (u *userCommands) command(use, short string, work func(*cobra.Command, []string) error) *cobra.Command {
	return &cobra.Command{
		Use: use, Short: short, Args: cobra.ExactArgs(strings.Count(use, " ")),
		RunE: func(cmd *cobra.Command, args []string) error {
			return u.use(cmd, func(db *store.Store) error {
				u.db, u.accounts = db, account.New(db, account.Cost)
				err := work(cmd, args)
				switch {
				case errors.Is(err, store.ErrNotFound):
					return refuse(fmt.Errorf("there is no account %q", args[0]))
				case errors.Is(err, store.ErrExists) || errors.Is(err, account.ErrInvalid):
					return refuse(fmt.Errorf("%s: %w", args[0], err))
				}
				return err
			})
		},
	}
}

func (u *userCommands) add(cmd *cobra.Command, args []string) error {
	role, err := account.ParseRole(u.role)
	if err != nil {
		return err
	}
	password, err := readPassword(cmd)
	if err != nil {
		return err
	}
	return u.accounts.Add(cmd.Context(), args[0], role, password)
}

func (u *userCommands) setPassword(cmd *cobra.Command, args []string) error {
	password, err := readPassword(cmd)
	if err != nil {
		return err
	}
	return u.accounts.SetPassword(cmd.Context(), args[0], password)
}

func (u *userCommands) setRole(cmd *cobra.Command, args []string) error {
	role, err := account.ParseRole(args[1])
	if err != nil {
		return err
	}
	return u.db.SetRole(cmd.Context(), account.Name(args[0]), role)
}

func (u *userCommands) remove(cmd *cobra.Command, args []string) error {
	return u.db.DeleteUser(cmd.Context(), account.Name(args[0]))
}

func (u *userCommands) addToken(cmd *cobra.Command, args []string) error {
	if u.life < 0 {
		return refuse(errors.New("--expires cannot be negative"))
	}
	token, err := u.accounts.AddToken(cmd.Context(), args[0], u.label, u.life)
	if err == nil {
		_, err = fmt.Fprintln(cmd.OutOrStdout(), token)
	}
	return err
}

func (u *userCommands) revoke(cmd *cobra.Command, args []string) error {
	return u.accounts.RevokeToken(cmd.Context(), args[0], args[1])
}

func (u *userCommands) list(cmd *cobra.Command, _ []string) error {
	users, err := u.db.Users(cmd.Context())
	if err != nil {
		return err
	}
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "NAME\tROLE\tTOKEN\tEXPIRES\tLABEL")
	for _, user := range users {
		fmt.Fprintf(table, "%s\t%s\t\t\t\n", user.Name, user.Role)
		tokens, err := u.db.Tokens(cmd.Context(), user.Name)
		if err != nil {
			return err
		}
		for _, token := range tokens {
			expires := "never"
			if !token.Expires.IsZero() {
				expires = token.Expires.Format(time.DateTime)
			}
			fmt.Fprintf(table, "\t\t%s\t%s\t%s\n", account.TokenID(&token), expires, token.Label)
		}
	}
	return table.Flush()
}

// readPassword never takes a password from the command line, where other users could see it.
func readPassword(cmd *cobra.Command) (string, error) {
	terminal, ok := cmd.InOrStdin().(*os.File)
	if !ok || !term.IsTerminal(int(terminal.Fd())) {
		line, err := bufio.NewReader(cmd.InOrStdin()).ReadString('\n')
		if errors.Is(err, io.EOF) {
			err = nil
		}
		return strings.TrimRight(line, "\r\n"), err
	}
	first, err := askHidden(terminal, cmd.ErrOrStderr(), "Password: ")
	if err != nil {
		return "", err
	}
	again, err := askHidden(terminal, cmd.ErrOrStderr(), "Again: ")
	if err == nil && first != again {
		err = refuse(errors.New("the two passwords differ"))
	}
	return first, err
}

// askHidden reads a line without showing it. In raw mode Ctrl-C ends the reading, not the process,
// so the terminal is always left as it was.
func askHidden(terminal *os.File, out io.Writer, prompt string) (string, error) {
	before, err := term.MakeRaw(int(terminal.Fd()))
	if err != nil {
		return "", err
	}
	line, err := term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{terminal, out}, "").ReadPassword(prompt)
	if errors.Is(err, io.EOF) {
		err = errors.New("no password was given")
	}
	return line, errors.Join(err, term.Restore(int(terminal.Fd()), before))
}
