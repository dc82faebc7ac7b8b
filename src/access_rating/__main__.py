from access_rating.cli import main

main()
